import type { Job } from './job';
import type { Node } from './node';
import type { Runtime } from './runtime';

/** Covers an action's effects and, transitively, those of the actions that they send. */
export interface Handle {
  /** Resolves when all of them have ended. It never rejects. */
  readonly finished: Promise<void>;
  /** Cancels those that belong to the store that was sent to, or to its descendants. */
  readonly cancel: () => void;
}

/** One send, and all that follows from it. Its promise is made only if somebody asks. */
export class Task implements Handle {
  /** Those that can be cancelled. */
  protected jobs: Set<Job> | undefined = undefined;
  /** Queued actions and running effects. */
  private pending = 0;
  private promise: Promise<void> | undefined = undefined;
  private resolve: (() => void) | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly node: Node,
  ) {}

  get finished(): Promise<void> {
    return (this.promise ??= new Promise((resolve) => {
      if (this.pending) this.resolve = resolve;
      else resolve();
    }));
  }

  get cancel(): () => void {
    const { queue } = this.runtime;
    const stop = (): void =>
      this.cancelWhere(({ origin }) => origin.node.isWithin(this.node) && !origin.outlivesSender);
    return () => {
      stop();
      // Actions still in the queue have yet to start their effects.
      if (queue.busy && this.pending) queue.add(stop);
    };
  }

  cancelWhere(test: (job: Job) => unknown): void {
    this.runtime.runner.cancel([...(this.jobs ?? [])].filter(test));
  }

  /** Keeps it unfinished until a `release`. A `job` is also put within reach of `cancel`. */
  retain(job?: Job): void {
    this.pending++;
    if (!job) return;
    this.jobs ??= new Set();
    this.jobs.add(job);
  }

  forget(job: Job): void {
    this.jobs?.delete(job);
  }

  release(): void {
    this.pending--;
    if (!this.pending) this.resolve?.();
  }
}
