import type { DependencyUse } from '../log/entry';
import type { LogEncoder } from './log-encoder';
import { outcome, type Watcher } from './watch-dependency';

/** Collects what the handlers of one action read from dependencies. */
export class ReducerReads implements Watcher {
  active = true;
  readonly encoder: LogEncoder;
  readonly #uses: DependencyUse[] = [];

  constructor(encoder: LogEncoder) {
    this.encoder = encoder;
  }

  got(use: DependencyUse): void {
    // The step that only led here says nothing more.
    const last = this.#uses.at(-1);
    const path = use.get ?? use.call!;
    if (last?.get && !('value' in last) && startsWith(path, last.get)) this.#uses.pop();
    this.#uses.push(use);
  }

  call(path: string[], args: unknown[], call: () => unknown): unknown {
    const use: DependencyUse = { call: path };
    if (this.encoder.redacts) this.encoder.passOver(args);
    else if (args.length) use.args = this.encoder.encodeArguments(args);
    this.got(use);
    // What the dependency does meanwhile is its own affair, and a replay won't do it.
    this.active = false;
    try {
      const value = call();
      Object.assign(use, outcome('value', value, path, this.encoder));
      return value;
    } catch (error) {
      Object.assign(use, outcome('threw', error, path, this.encoder));
      throw error;
    } finally {
      this.active = true;
    }
  }

  finish(): DependencyUse[] | undefined {
    this.active = false;
    return this.#uses.length ? this.#uses : undefined;
  }
}

export function startsWith(path: readonly string[], start: readonly string[]): boolean {
  return start.every((name, index) => path[index] === name);
}
