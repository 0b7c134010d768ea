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
  let start = clock.now();
  let count = 0;
  return (async function* () {
    while (!signal?.aborted) {
      const now = clock.now();
      // More than an interval ahead means that the wall clock was set back.
      if (start + (count - 1) * ms > now) start = now - count * ms;
      count = Math.max(count + 1, Math.ceil((now - start) / ms));
      try {
        await clock.sleep(start - now + count * ms, signal);
      } catch (error) {
        if (!signal?.aborted) throw error;
      }
      if (!signal?.aborted) yield clock.now();
    }
  })();
}
