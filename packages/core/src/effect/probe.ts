/** What `withProbing` installs for the length of a test. */
export interface Prober {
  probe(name: string): Promise<void>;
  spawn<T>(name: string, body: () => T | Promise<T>, options?: SpawnOptions): Promise<T>;
  /** Runs the body of a store's effect that has an id. */
  effect(id: string | number | symbol, body: () => unknown, signal: AbortSignal): unknown;
}

export interface SpawnOptions {
  /** Numbers the effects that share this name, from 0. */
  readonly enumerated?: boolean;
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
export async function spawn<T>(
  name: string,
  body: () => T | Promise<T>,
  options?: SpawnOptions,
): Promise<T> {
  const prober = currentProber();
  return prober ? prober.spawn(name, body, options) : body();
}
