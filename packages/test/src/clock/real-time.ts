type Timers = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout'> & {
  setImmediate?: (callback: () => void) => unknown;
};
type Host = { process?: { getBuiltinModule?(name: string): unknown } };

// Taken at import, before a test fakes them, and from Node itself where possible: a runner can be
// set to fake the globals before any import, and Jest's jsdom has no `setImmediate`.
const nodeTimers = (globalThis as Host).process?.getBuiltinModule?.('node:timers') as
  Timers | undefined;
const { setTimeout, clearTimeout } = nodeTimers ?? globalThis;
// Only Node's `setImmediate` will do: React Native's is a microtask.
const afterThisTurn = nodeTimers?.setImmediate ?? setTimeout;

/** Resolves in the next turn of the event loop, when every pending promise has run its course. */
export const nextTurn = (): Promise<void> =>
  new Promise((resolve) => afterThisTurn(() => resolve()));

/** A timeout in real time, whatever the runner has faked. Returns the function that clears it. */
export function realTimeout(callback: () => void, ms: number): () => void {
  const timer = setTimeout(callback, Math.min(ms, 2 ** 31 - 1));
  return () => clearTimeout(timer);
}
