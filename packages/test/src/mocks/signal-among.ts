const isSignal = (value: unknown): value is AbortSignal =>
  Object.prototype.toString.call(value) === '[object AbortSignal]';

/** The signal that a call was given, as an argument or as the `signal` of an options object. */
export function signalAmong(args: readonly unknown[]): AbortSignal | undefined {
  return args.flatMap((arg) => [arg, (arg as { signal?: unknown } | null)?.signal]).find(isSignal);
}

/** Calls `listener` when the signal aborts, or now if it has. Gives a way to stop listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  else signal?.addEventListener('abort', listener, { once: true });
  return () => signal?.removeEventListener('abort', listener);
}
