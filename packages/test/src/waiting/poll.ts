import { abortReason, throwIfAborted } from '@detent/core/internal';
import { realTimeout } from '../clock/real-time';

/** The options of `eventually` and `waitFor`. */
export interface WaitOptions {
  /** How long to wait, in real milliseconds. The default is 3,000. */
  readonly timeout?: number;
  /** The time between two checks, in real milliseconds. The default is 100. */
  readonly interval?: number;
  /** Gives up the wait, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export const WAIT_OPTIONS = ['timeout', 'interval', 'signal'];

export const DEFAULT_TIMEOUT = 3000;

/**
 * Checks at once, then at each interval, and once more at the deadline. `watch` may report success
 * sooner. Resolves with whether a check passed.
 */
export function poll(
  check: () => boolean | Promise<boolean>,
  { timeout = DEFAULT_TIMEOUT, interval = 100, signal }: WaitOptions,
  watch?: (succeed: () => void) => () => void,
): Promise<boolean> {
  const cleanUps: (() => void)[] = [];
  let isOver = false;
  let cancelPause = (): void => {};

  return new Promise<boolean>((resolve, reject) => {
    for (const [name, ms] of Object.entries({ timeout, interval })) {
      if (typeof ms === 'number' && ms >= 0) continue;
      const message = `\`${name}\` must be a number of milliseconds, 0 or more, but it is ${String(ms)}.`;
      throw Object.assign(new RangeError(message), { code: 'wait-bad-option' });
    }
    throwIfAborted(signal);
    const abort = (): void => reject(abortReason(signal!));
    signal?.addEventListener('abort', abort);
    cleanUps.push(() => signal?.removeEventListener('abort', abort));
    if (watch) cleanUps.push(watch(() => resolve(true)));

    let isLate = false;
    let wake = (): void => {};
    cleanUps.push(
      realTimeout(() => ((isLate = true), wake()), timeout),
      // The last check gets its time too, but one that hangs does not hang the test.
      realTimeout(() => resolve(false), 2 * timeout + 100),
    );

    async function checkRepeatedly(): Promise<void> {
      while (!isOver) {
        const isLast = isLate;
        const passed = await check();
        if (passed || isLast) return resolve(passed);
        if (isLate || isOver) continue;
        await new Promise<void>(
          (resolve) => (cancelPause = realTimeout((wake = resolve), interval)),
        );
        cancelPause();
      }
    }
    checkRepeatedly().catch(reject);
  }).finally(() => {
    isOver = true;
    cancelPause();
    for (const cleanUp of cleanUps) cleanUp();
  });
}
