/** A promise that knows whether anyone waits for it: `await` calls `then` on a subclass. */
export class WatchedPromise<T> extends Promise<T> {
  isAwaited = false;
  /** Runs once the code that awaited it has gone on, as far as its next `await`. */
  afterResuming?: () => void;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<Fulfilled = T, Rejected = never>(
    onFulfilled?: ((value: T) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.isAwaited = true;
    const next = super.then(onFulfilled, onRejected);
    if (this.afterResuming) void super.then(undefined, () => {}).then(this.afterResuming);
    return next;
  }

  /** Keeps a rejection from being unhandled, without counting as an `await`. */
  silence(): void {
    super.then(undefined, () => {});
  }
}
