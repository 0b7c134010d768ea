import type { Dependency } from '../effect/context';
import { abortReason, throwIfAborted } from '../platform/abort';
import { builtIn } from './dependency';
import { ticks } from './ticks';

/** Time, as a dependency. Tests replace it with a TestClock or an ImmediateClock. */
export interface Clock {
  /** Milliseconds since 1970, as `Date.now()` gives them. */
  now(): number;
  /** Rejects when the signal aborts. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
  /** Yields the time every `ms`, without drift. Ends quietly when the signal aborts. */
  timer(ms: number, signal?: AbortSignal): AsyncIterable<number>;
}

// `setTimeout` fires at once when given more than this.
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Calls back after `ms` of real time, however long. Returns the way to call it off. */
export function schedule(ms: number, callback: () => void): () => void {
  let timeout: ReturnType<typeof setTimeout>;
  const wait = (left: number): void => {
    timeout =
      left > LONGEST_TIMEOUT
        ? setTimeout(wait, LONGEST_TIMEOUT, left - LONGEST_TIMEOUT)
        : setTimeout(callback, left);
  };
  wait(ms);
  return () => clearTimeout(timeout);
}

const liveClock: Clock = {
  now: () => Date.now(),
  sleep: (ms, signal) =>
    new Promise((resolve, reject) => {
      throwIfAborted(signal);
      const abort = (): void => {
        callOff();
        reject(abortReason(signal!));
      };
      const callOff = schedule(ms, () => {
        signal?.removeEventListener('abort', abort);
        resolve();
      });
      signal?.addEventListener('abort', abort, { once: true });
    }),
  timer: (ms, signal) => ticks(liveClock, ms, signal),
};

export const Clock: Dependency<Clock> = /* @__PURE__ */ builtIn<Clock>('Clock', {
  live: () => ({ ...liveClock }),
});
