import { failure, paragraphs } from '../failure';
import type { Step } from './recorder';

/** `await` calls `then` on a subclass, though not on a plain promise. */
class WatchedPromise<T> extends Promise<T> {
  isAwaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<Fulfilled = T, Rejected = never>(
    onFulfilled?: ((value: T) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.isAwaited = true;
    return super.then(onFulfilled, onRejected);
  }
}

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

  constructor(private readonly feature: string) {}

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
    if (this.isCheckedAtEnd) silence(promise);
    return promise;
  }

  /** Throws if the last step was not awaited before `next`, or before the end of the test. */
  check(next: Step | undefined): void {
    const { last } = this;
    this.last = undefined;
    if (!last || (last.promise.isAwaited && !last.isRunning)) return;
    silence(last.promise);
    const { method, site } = last.step;
    const message = paragraphs(
      `${this.feature}: the \`${method}\` at ${site.place} was not awaited before ${next ? 'the next step' : 'the test ended'}.`,
      `Write \`await store.${method}(…)\`.`,
    );
    throw failure('missing-await', message, site, last.error);
  }
}

function silence(promise: Promise<unknown>): void {
  Promise.prototype.then.call(promise, undefined, () => {});
}
