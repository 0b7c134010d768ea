import type { Classes } from '@detent/codec';
import { decode, type Json } from '@detent/codec/internal';
import { Checksum } from '../checksum';
import type { DependencyUse } from '../log/entry';
import { messageOf } from '../log/log-error';
import { LogEncoder } from '../record/log-encoder';
import { startsWith } from '../record/reducer-reads';
import { isInheritedName } from '../record/watch-dependency';

/** Stands in for every dependency while one action is replayed, and answers from the log. */
export class RecordedReads {
  /** How the reducer left the recording. It is kept here because a reducer may catch errors. */
  problem: string | undefined;
  readonly #uses: readonly DependencyUse[];
  readonly #classes: Classes;
  readonly #checksArguments: boolean;
  /** The answers not yet given, by endpoint, with the next one last. */
  readonly #waiting = new Map<string, DependencyUse[]>();

  constructor(uses: readonly DependencyUse[], classes: Classes, checksArguments: boolean) {
    this.#uses = uses;
    this.#classes = classes;
    this.#checksArguments = checksArguments;
    for (const use of [...uses].reverse()) {
      if (use.get && use.value === undefined) continue;
      const key = keyOf(use.call ? 'call' : 'get', use.call ?? use.get!);
      if (!this.#waiting.get(key)?.push(use)) this.#waiting.set(key, [use]);
    }
  }

  dependency(name: string): unknown {
    return this.#get([name]);
  }

  /** A call that the recording made, and this replay did not. */
  unusedCall(): string | undefined {
    const unused = [...this.#waiting.values()].flat().find((use) => use.call);
    return unused && `${unused.call!.join('.')}()`;
  }

  /** Without the calls that were not made, nor arguments, which may have been different. */
  used(): DependencyUse[] {
    const waiting = new Set([...this.#waiting.values()].flat());
    return this.#uses
      .filter((use) => use.get || !waiting.has(use))
      .map((use) => ({ ...use, args: undefined }));
  }

  #get(path: string[]): unknown {
    const answers = this.#waiting.get(keyOf('get', path));
    // A property may be read more often than it was, and keeps its last value.
    if (answers)
      return this.#decode((answers.length > 1 ? answers.pop()! : answers[0]!).value!, path);
    if (path.length > 1 && !this.#leadsSomewhere(path)) this.#lacks(path);

    return new Proxy(() => {}, {
      get: (target, key) => {
        if (key === Symbol.toPrimitive || key === Symbol.iterator) this.#lacks(path, 'get');
        if (typeof key === 'symbol') return undefined;
        const inherited = isInheritedName(key) && !this.#leadsSomewhere([...path, key]);
        return inherited ? Reflect.get(target, key) : this.#get([...path, key]);
      },
      has: (_, key) => typeof key === 'string' && this.#get([...path, key]) !== undefined,
      ownKeys: () => this.#lacks(path, 'get'),
      apply: (_target, _self, args: unknown[]) => this.#call(path, args),
    });
  }

  #leadsSomewhere(path: string[]): boolean {
    return this.#uses.some((use) => startsWith(use.call ?? use.get!, path));
  }

  #call(path: string[], args: unknown[]): unknown {
    const use = this.#waiting.get(keyOf('call', path))?.pop() ?? this.#lacks(path, 'call');
    if (this.#checksArguments && use.args) this.#compareArguments(path, args, use.args);
    if (use.lost !== undefined)
      this.#fail(`the log could not keep what the reducer read: ${use.lost}`);
    if (use.threw !== undefined) throw this.#decode(use.threw, path);
    return use.value === undefined ? undefined : this.#decode(use.value, path);
  }

  #compareArguments(path: string[], args: unknown[], recorded: Json[]): void {
    const given = new LogEncoder(this.#classes).encodeArguments(args);
    const sumOf = (list: Json[]): number =>
      new Checksum(this.#decode(list, path), this.#classes).value;
    if (sumOf(given) === sumOf(recorded)) return;
    const spell = (list: Json[]): string =>
      `${path.join('.')}(${JSON.stringify(list).slice(1, -1).slice(0, 200)})`;
    this.#fail(`the reducer called ${spell(given)}, but the recording called ${spell(recorded)}.`);
  }

  #decode(json: Json, path: string[]): unknown {
    try {
      return decode(json, { classes: this.#classes, root: path.join('.') });
    } catch (error) {
      return this.#fail(messageOf(error));
    }
  }

  #lacks(path: string[], kind: 'get' | 'call' = 'call'): never {
    const name = path.join('.');
    if (this.#uses.length) {
      const had = new Set(this.#uses.map((use) => (use.call ?? use.get!).join('.')));
      this.#fail(
        had.has(name)
          ? `the reducer used ${name} more often than the recording did.`
          : `the reducer used ${name}, but the recording used only ${[...had].join(', ')}.`,
      );
    }
    this.#fail(
      `the reducer used ${name}, and the log has no answer for that. A replay calls no live ` +
        `dependency; to give an answer, add "reads":[{"${kind}":${JSON.stringify(path)},"value":…}] to the action.`,
    );
  }

  #fail(problem: string): never {
    this.problem ??= problem;
    throw new Error(problem);
  }
}

function keyOf(kind: 'get' | 'call', path: string[]): string {
  return `${kind}\0${path.join('\0')}`;
}
