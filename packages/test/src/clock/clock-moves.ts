import { type CallSite, failure, paragraphs, warn } from '../failure';
import { atTestEnd } from '../test-end';
import { WatchedPromise } from '../watched-promise';

interface Move {
  readonly method: string;
  readonly site: CallSite;
  readonly promise: WatchedPromise<void>;
  isRunning: boolean;
  /** A `receive` waited meanwhile, so the test need not await the move itself. */
  isOverlapped: boolean;
}

/** The calls of a TestClock's `advance` and `run`, until each is known to have been awaited. */
export class ClockMoves {
  private moves: Move[] = [];

  watch(method: string, site: CallSite, work: Promise<void>): Promise<void> {
    const promise = new WatchedPromise<void>((resolve, reject) => {
      work.finally(() => (move.isRunning = false)).then(resolve, reject);
    });
    const move: Move = { method, site, promise, isRunning: true, isOverlapped: false };
    if (!this.moves.length) atTestEnd(() => this.check('the test ended'));
    this.moves.push(move);
    return promise;
  }

  get isMoving(): boolean {
    return this.moves.some(({ isRunning }) => isRunning);
  }

  /** A `receive` may overlap those that are running. */
  allowOverlap(): void {
    for (const move of this.moves) move.isOverlapped ||= move.isRunning;
  }

  /** Throws if a move that has ended was not awaited before `next`. */
  checkEnded(next: string): void {
    this.judge(next, ({ isRunning }) => !isRunning);
  }

  /** The same for every move. One that is awaited elsewhere may be meant to run on, so that warns. */
  check(next: string): void {
    this.judge(next, () => true);
  }

  private judge(next: string, isDue: (move: Move) => boolean): void {
    const due = this.moves.filter(isDue);
    this.moves = this.moves.filter((move) => !isDue(move));
    for (const { method, site, promise, isRunning, isOverlapped } of due) {
      const isForgotten = !promise.isAwaited && !isOverlapped;
      if (!isForgotten && (!isRunning || isOverlapped)) continue;
      const message = paragraphs(
        `TestClock: the \`${method}\` at ${site.place} ${isForgotten ? 'was not awaited' : 'had not ended'} before ${next}.`,
        `Write \`await clock.${method}(…)\`, and await any function that calls it.`,
      );
      if (isForgotten) throw failure('missing-await', message, site);
      warn('missing-await', message, site);
    }
  }
}
