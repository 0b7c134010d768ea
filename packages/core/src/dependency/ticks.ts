import type { Clock } from './clock';

/**
 * A timer built on a clock's `now` and `sleep`. Deadlines are counted from the start, so it does
 * not drift, and those that a slow consumer has missed are skipped.
 */
export function ticks(
  clock: Pick<Clock, 'now' | 'sleep'>,
  ms: number,
  signal?: AbortSignal,
): AsyncIterable<number> {
  if (!(ms > 0)) throw new RangeError(`A timer needs an interval above 0 ms, not ${ms}.`);
  let deadline = clock.now();
  return (async function* () {
    while (!signal?.aborted) {
      const now = clock.now();
      // More than an interval ahead means that the wall clock was set back.
      if (deadline - now > ms) deadline = now;
      deadline += Math.max(1, Math.ceil((now - deadline) / ms)) * ms;
      try {
        await clock.sleep(deadline - now, signal);
      } catch (error) {
        if (!signal?.aborted) throw error;
      }
      if (!signal?.aborted) yield clock.now();
    }
  })();
}
