/** What `withProbing` installs for the length of a test. */
export interface Prober {
  /** `probe` and `spawn` give `undefined` to code that is not being probed. */
  probe(name: string): Promise<void> | undefined;
  spawn<T>(
    name: string,
    body: () => T | Promise<T>,
    options?: SpawnOptions,
  ): Promise<T> | undefined;
  /** Runs the body of a store's effect that has an id. */
  effect(id: string | number | symbol, body: () => unknown, signal: AbortSignal): unknown;
}

export interface SpawnOptions {
  /** Numbers the effects that share this name, from 0. */
  readonly enumerated?: boolean;
  /** The signal that the work obeys. If it has aborted by the end, the work counts as cancelled. */
  readonly signal?: AbortSignal;
}

export const PROBER: unique symbol = /* @__PURE__ */ Symbol.for('detent.prober');

export const currentProber = (): Prober | undefined =>
  (globalThis as { [PROBER]?: Prober })[PROBER];

const resolved = /* @__PURE__ */ Promise.resolve();

/** A breakpoint at which `withProbing` can park async code. Anywhere else it resolves at once. */
export function probe(name: string): Promise<void> {
  return currentProber()?.probe(name) ?? resolved;
}

/** Starts concurrent work under a name that `withProbing` can schedule. Anywhere else it just runs. */
export function spawn<T>(
  name: string,
  body: () => T | Promise<T>,
  options?: SpawnOptions,
): Promise<T> {
  // The prober's own promise is handed on, so that it can tell who waits for it.
  return currentProber()?.spawn(name, body, options) ?? (async () => body())();
}
