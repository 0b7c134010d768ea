import type { Dependencies } from '@detent/core';
import type { KeyRecord } from '@detent/core/internal';
import type { DependencyUse } from '../log/entry';
import type { LogEncoder } from './log-encoder';
import { ReducerReads } from './reducer-reads';
import { watchDependency } from './watch-dependency';

/** Notes what a store's handlers read from dependencies, one action at a time. */
export class HandlerReads {
  readonly #encoder: LogEncoder;
  #isNoting = false;
  /** Made at the action's first read, since most actions have none. */
  #reads: ReducerReads | undefined;
  /** Most stores have one `deps` for all their handlers. */
  #last: { real: Dependencies; wrapped: Dependencies } | undefined;

  constructor(encoder: LogEncoder) {
    this.#encoder = encoder;
  }

  /** True from an action's first handler until `take`. */
  get isNoting(): boolean {
    return this.#isNoting;
  }

  /** The `deps` to give a handler that is about to run. */
  wrap(real: Dependencies): Dependencies {
    this.#isNoting = true;
    if (this.#last?.real !== real) {
      const get = (key: KeyRecord): unknown => this.#watch(key.name, real.get(key));
      this.#last = { real, wrapped: { ...real, get } as Dependencies };
    }
    return this.#last.wrapped;
  }

  /** Ends the action, and gives what its handlers read. */
  take(): DependencyUse[] | undefined {
    const uses = this.#reads?.finish();
    this.#reads = undefined;
    this.#isNoting = false;
    return uses;
  }

  #watch(name: string, value: unknown): unknown {
    // An effect may have closed over its handler's `deps`.
    if (!this.#isNoting) return value;
    this.#reads ??= new ReducerReads(this.#encoder);
    return watchDependency(name, value, this.#reads);
  }
}
