import type { Classes } from '@detent/codec';
import { builtInName, decode, type Json } from '@detent/codec/internal';
import { type Dependencies, equal } from '@detent/core';
import type { Container, KeyRecord } from '@detent/core/internal';
import { isInheritedName, isPlumbing, LogEncoder, messageOf } from '@detent/replay/internal';
import { memoryStorage } from '@detent/saved';
import { controllableEndpoint, controllableStream } from '@detent/test';
import {
  type Argument,
  type Move,
  Obstacle,
  type Outcome,
  savedKey,
  type Staging,
  type Stub,
} from '../script';
import type { Session } from '../sessions';
import type { RecordedTime, Sleeper } from './recorded-time';
import { pathKey, type RecordedUse, usesByPath } from './recorded-uses';

/** A call of a controllable endpoint or stream. */
export interface HeldCall {
  readonly stub: Stub;
  readonly index: number;
  readonly call: { readonly status: string };
}

/** Who asks for a dependency. */
interface Asker {
  readonly key: KeyRecord;
  readonly isHandler: boolean;
  readonly isOverridden: boolean;
}

/** What the code has asked of the stand-ins since the test's last statement. */
class Turn {
  readonly outcomes = new Map<Stub, Outcome[]>();
  /** How many of those the test has to spell out, because the stand-in would not give them itself. */
  readonly needed = new Map<Stub, number>();
  readonly changes: Move[] = [];
  readonly calls: { stub: Stub; index: number; args: unknown[]; recorded: Json[] }[] = [];
}

/** Answers for every dependency from the log, by name, so that no real value is ever reached. */
export class StandIns {
  /** The index of the entry that is being played. */
  place = 0;
  /** The test is ending, so that what effects call now is past the end of the log. */
  isEnding = false;
  /** Kept as well as thrown, because the code may catch it. */
  obstacle: Obstacle | undefined;
  /** The calls that wait for an answer, by their `id` in the log. */
  readonly waiting = new Map<number, HeldCall | Sleeper>();
  readonly #stubs = new Map<string, Stub>();
  readonly #uses: Map<string, RecordedUse[]>;
  readonly #callCounts = new Map<string, number>();
  readonly #values = new Map<Stub, unknown>();
  readonly #storage = memoryStorage();
  #turn = new Turn();

  constructor(
    session: Session,
    private readonly staging: Staging,
    private readonly time: RecordedTime | undefined,
    private readonly classes: Classes | undefined,
  ) {
    const hasEffects = staging !== 'noEffects';
    this.#uses = usesByPath(
      session.entries.map((entry) =>
        hasEffects || entry.kind === 'action'
          ? entry
          : { ...entry, call: undefined, get: undefined },
      ),
    );
  }

  get stubs(): Stub[] {
    return [...this.#stubs.values()];
  }

  /** How many calls the code has made so far. */
  get calls(): number {
    return [...this.#callCounts.values()].reduce((sum, count) => sum + count, 0);
  }

  /** `real` is the container of the feature that asks, and `root` is the store's. */
  deps(real: Container, root: Container, isHandler: boolean): Dependencies {
    const get = (key: KeyRecord): unknown => {
      const isStorage = key.name === '~Persistence';
      if (isPlumbing(key.name) && !isStorage) return real.get(key);
      const isOverridden =
        real.override(key.slot) !== (isStorage ? undefined : root.override(key.slot));
      if (isOverridden && this.staging !== 'noEffects') {
        this.#fail(`a feature has its own ${key.name.replace('~', '')}, from withDependencies`);
      }
      return isStorage ? this.#storage : this.#at([key.name], { key, isHandler, isOverridden });
    };
    return { ...(real as Dependencies), get } as Dependencies;
  }

  /** The statements that go before the test's last one, and those that go after it. */
  endTurn(): { before: Move[]; after: Move[] } {
    const { outcomes, needed, changes, calls } = this.#turn;
    this.#turn = new Turn();
    const returns = [...needed].map(([stub, count]): Move => ({
      kind: 'returns',
      stub,
      outcomes: outcomes.get(stub)!.slice(0, count),
    }));
    const after = calls.flatMap(({ stub, index, args, recorded }): Move[] => {
      const expected = this.#expectedArguments(args, recorded);
      return expected ? [{ kind: 'called', stub, index, args: expected }] : [];
    });
    return { before: [...changes, ...returns], after };
  }

  decode(json: Json | undefined): unknown {
    try {
      return json === undefined ? json : decode(json, { classes: this.classes, root: 'answer' });
    } catch (error) {
      return this.#fail(`an answer in the log cannot be read: ${messageOf(error)}`);
    }
  }

  #at(path: string[], asker: Asker): unknown {
    const uses = this.#uses.get(pathKey(path));
    if (uses?.[0]!.get) return this.#read(path, uses, asker);
    return new Proxy(() => {}, {
      get: (target, name) => {
        if (typeof name === 'symbol' || name === 'then') return undefined;
        const isOwn = !isInheritedName(name) || this.#uses.has(pathKey([...path, name]));
        return isOwn ? this.#at([...path, name], asker) : Reflect.get(target, name);
      },
      apply: (_target, _self, args: unknown[]) => this.#call(path, args, asker),
    });
  }

  #read(path: string[], uses: RecordedUse[], asker: Asker): unknown {
    while (uses.length > 1 && uses[0]!.place < this.place) uses.shift();
    const value = this.decode(uses[0]!.value);
    const stub = this.#stub(path, 'value', asker);
    if (!this.#values.has(stub)) stub.value = value;
    else if (!equal(this.#values.get(stub), value)) {
      this.#turn.changes.push({ kind: 'becomes', stub, value });
    }
    this.#values.set(stub, value);
    return value;
  }

  #call(path: string[], args: unknown[], asker: Asker): unknown {
    const key = pathKey(path);
    const index = this.#callCounts.get(key) ?? 0;
    this.#callCounts.set(key, index + 1);
    const use = this.#uses.get(key)?.[index];
    const name = path.join('.');
    if (this.time && /^Clock\.(now|sleep|timer)$/.test(name)) {
      return this.#callClock(this.time, path, args, use, asker);
    }
    if (!use && !this.isEnding) this.#fail(`the code calls ${name} more often than the log says`);
    if (use?.lost !== undefined) this.#fail(`the log could not keep an answer: ${use.lost}`);

    const kind = use ? (use.async ?? 'function') : (this.#stubs.get(key)?.kind ?? 'function');
    const stub = this.#stub(path, kind, asker);
    if (stub.kind !== kind) this.#fail(`${name} answers at once in one call, and later in another`);
    // A handler's objects are drafts, which cannot be looked at once it has returned.
    const lasts = !asker.isHandler || args.every((arg) => Object(arg) !== arg);
    if (use?.args && lasts) this.#turn.calls.push({ stub, index, args, recorded: use.args });

    if (kind === 'function') {
      if (use?.threw === undefined) return this.#give(stub, this.decode(use?.value), undefined);
      const threw = this.decode(use.threw);
      this.#note(stub, { threw }, true);
      throw threw;
    }
    const mock = kind === 'promise' ? controllableEndpoint() : controllableStream();
    const result = mock(...args);
    if (use?.id !== undefined) this.waiting.set(use.id, { stub, index, call: mock.calls[0]! });
    return result;
  }

  #callClock(
    time: RecordedTime,
    path: string[],
    args: unknown[],
    use: RecordedUse | undefined,
    asker: Asker,
  ): unknown {
    time.isUsed = true;
    const endpoint = path[1] as 'now' | 'sleep' | 'timer';
    if (endpoint !== 'now') {
      const { sleeper, result } = time.wait(endpoint, args);
      if (use?.id !== undefined) this.waiting.set(use.id, sleeper);
      return result;
    }
    const now = time.clock.now();
    if (this.staging === 'testClock') return now;
    return this.#give(this.#stub(path, 'function', asker), this.decode(use?.value) ?? now, now);
  }

  #give(stub: Stub, value: unknown, byDefault: unknown): unknown {
    const isSaved = savedKey(stub) !== undefined;
    this.#note(stub, { value }, isSaved || value !== byDefault);
    return value;
  }

  #note(stub: Stub, outcome: Outcome, isNeeded: boolean): void {
    const { outcomes, needed } = this.#turn;
    if (!outcomes.has(stub)) outcomes.set(stub, []);
    const count = outcomes.get(stub)!.push(outcome);
    if (isNeeded) needed.set(stub, count);
  }

  #stub(path: string[], kind: Stub['kind'], { key, isOverridden }: Asker): Stub {
    const stub: Stub = this.#stubs.get(pathKey(path)) ?? { path, kind, keys: new Set() };
    this.#stubs.set(pathKey(path), stub);
    stub.keys.add(key);
    stub.isOverridden ||= isOverridden;
    return stub;
  }

  /** Nothing if they say nothing, or are not as recorded and so may differ again in the next run. */
  #expectedArguments(args: unknown[], recorded: Json[]): Argument[] | undefined {
    const given = new LogEncoder(this.classes).encodeArguments(args);
    if (!equal(given, recorded)) return undefined;
    const expected = recorded.map((json, at): Argument => {
      const value = this.decode(json);
      if (equal(value, args[at])) return { value };
      return builtInName(args[at]) === 'AbortSignal' ? 'signal' : 'anything';
    });
    return expected.some((arg) => typeof arg === 'object') ? expected : undefined;
  }

  #fail(reason: string): never {
    throw (this.obstacle ??= new Obstacle(reason));
  }
}
