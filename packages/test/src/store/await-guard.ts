import { failure, paragraphs } from '../failure';
import { WatchedPromise } from '../watched-promise';
import type { Step } from './recorder';

interface Watched {
  step: Step;
  promise: WatchedPromise<unknown>;
  isRunning: boolean;
  error?: unknown;
}

/** Notices a step that the test did not wait for, even if it has finished by now. */
export class AwaitGuard {
  /** Something is sure to call `check` at the end, so a forgotten step need not reject unhandled. */
  isCheckedAtEnd = false;
  private last?: Watched;

  /** @param onPause Hears that the test has gone on from a step, to an `await` of something else. */
  constructor(
    private readonly feature: string,
    private readonly onPause: () => void,
  ) {}

  watch<T>(step: Step, work: Promise<T>): Promise<T> {
    const promise = new WatchedPromise<T>((resolve, reject) => {
      work.then(
        (value) => {
          last.isRunning = false;
          resolve(value);
        },
        (error: unknown) => {
          [last.isRunning, last.error] = [false, error];
          reject(error);
        },
      );
    });
    const last: Watched = (this.last = { step, promise, isRunning: true });
    promise.afterResuming = () => this.last === last && this.onPause();
    if (this.isCheckedAtEnd) promise.silence();
    return promise;
  }

  /** Throws if the last step was not awaited before `next`, or before the end of the test. */
  check(next: Step | undefined): void {
    const { last } = this;
    this.last = undefined;
    if (!last || (last.promise.isAwaited && !last.isRunning)) return;
    last.promise.silence();
    const { method, site } = last.step;
    const message = paragraphs(
      `${this.feature}: the \`${method}\` at ${site.place} was not awaited before ${next ? 'the next step' : 'the test ended'}.`,
      `Write \`await store.${method}(…)\`.`,
    );
    throw failure('missing-await', message, site, last.error);
  }
}
