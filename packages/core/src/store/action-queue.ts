import { CHAIN_LIMIT } from '../issue/advice';

/** Told `true` when the chain has been stopped, so that it only tidies up. */
type Work = (dropped: boolean) => void;

/** The store's whole re-entrancy story: work that arrives during other work waits its turn. */
export class ActionQueue {
  busy = false;
  private waiting: Work[] = [];

  constructor(
    /** Runs whenever the queue is empty, and may add to it. */
    private readonly settle: () => void,
    private readonly onEndless: () => void,
  ) {}

  /** Runs the work now, then all that it sets off; or queues it, if other work is running. */
  add(work: Work): void {
    if (this.busy) {
      this.waiting.push(work);
      return;
    }
    this.busy = true;
    try {
      work(false);
    } finally {
      this.drain();
    }
  }

  /** Runs the work now in any case. What it sends waits until it has returned. */
  hold(work: () => void): void {
    if (this.busy) work();
    else this.add(work);
  }

  private drain(): void {
    try {
      for (let count = 0; this.waiting.length || (this.settle(), this.waiting.length);) {
        const batch = this.waiting;
        this.waiting = [];
        for (const work of batch) {
          if (count++ === CHAIN_LIMIT) this.onEndless();
          work(count > CHAIN_LIMIT);
        }
      }
    } finally {
      this.busy = false;
    }
  }
}
