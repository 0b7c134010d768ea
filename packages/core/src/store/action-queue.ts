import { CHAIN_LIMIT } from '../issue/advice';

/** Told `true` when the chain has been stopped, so that it only tidies up. */
type Work = (dropped: boolean) => void;

/** The store's whole re-entrancy story: work that arrives during other work waits its turn. */
export class ActionQueue {
  private isWorking = false;
  private waiting: Work[] = [];

  constructor(
    /** Runs whenever the queue is empty, and may add to it. */
    private readonly settle: () => void,
    private readonly onEndless: () => void,
  ) {}

  get busy(): boolean {
    return this.isWorking;
  }

  /** Runs the work now, then all that it sets off; or queues it, if other work is running. */
  add(work: Work): void {
    if (this.isWorking) {
      this.waiting.push(work);
      return;
    }
    this.isWorking = true;
    try {
      work(false);
    } finally {
      this.drain();
    }
  }

  /** Runs the work now in any case. What it sends waits until it has returned. */
  hold(work: () => void): void {
    if (this.isWorking) work();
    else this.add(work);
  }

  private drain(): void {
    let count = 0;
    try {
      while (this.hasMoreWork()) {
        const batch = this.waiting;
        this.waiting = [];
        for (const work of batch) {
          if (count === CHAIN_LIMIT) this.onEndless();
          count++;
          work(count > CHAIN_LIMIT);
        }
      }
    } finally {
      this.isWorking = false;
    }
  }

  private hasMoreWork(): boolean {
    if (!this.waiting.length) this.settle();
    return this.waiting.length > 0;
  }
}
