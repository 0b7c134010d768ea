import type { Clock } from '@detent/core';
import { abortReason, throwIfAborted, ticks } from '@detent/core/internal';
import { CallSite, failure } from '../failure';
import { nextTurn } from './real-time';

export interface ClockOptions {
  /** The time to start at. The default is 0, the start of 1970. */
  now?: number | Date;
}

interface Sleeper {
  deadline: number;
  wake(): void;
}

/** How many sleepers may wake before a clock takes it that they will never stop coming. */
const ENDLESS = 10_000;

/**
 * A clock that moves only when the test says so.
 *
 * @example
 * const clock = new TestClock();
 * const store = new TestStore(Search, { dependencies: (d) => d.set(Clock, clock) });
 * await clock.advance(300);
 */
export class TestClock implements Clock {
  private time: number;
  /** By deadline, and ties in order of arrival. */
  private readonly sleepers: Sleeper[] = [];
  private lastMove: Promise<unknown> = Promise.resolve();

  constructor({ now = 0 }: ClockOptions = {}) {
    this.time = Number(now);
  }

  now = (): number => this.time;

  sleep = (ms: number, signal?: AbortSignal): Promise<void> =>
    new Promise((resolve, reject) => {
      throwIfAborted(signal);
      const abort = (): void => {
        this.sleepers.splice(this.sleepers.indexOf(sleeper), 1);
        reject(abortReason(signal!));
      };
      const sleeper: Sleeper = {
        deadline: this.time + (ms > 0 ? ms : 0),
        wake() {
          signal?.removeEventListener('abort', abort);
          resolve();
        },
      };
      const place = this.sleepers.findLastIndex(({ deadline }) => deadline <= sleeper.deadline) + 1;
      this.sleepers.splice(place, 0, sleeper);
      signal?.addEventListener('abort', abort, { once: true });
    });

  timer = (ms: number, signal?: AbortSignal): AsyncIterable<number> => ticks(this, ms, signal);

  /** Moves time on by `ms`, and wakes each sleeper on the way with `now()` at its deadline. */
  async advance(ms = 0): Promise<void> {
    const site = new CallSite(this.advance);
    if (!Number.isFinite(ms) || ms < 0) {
      const message = `TestClock cannot advance by ${String(ms)}. Pass a number of milliseconds, 0 or more, or call run() to wake every sleeper.`;
      throw failure('bad-duration', message, site);
    }
    await this.move(ms, site);
  }

  /** Moves time on until nothing is asleep. It fails on a timer that never ends. */
  async run(): Promise<void> {
    await this.move(Infinity, new CallSite(this.run));
  }

  /** Moves take turns, so that time never goes back. */
  private move(ms: number, site: CallSite): Promise<void> {
    const move = this.lastMove.then(() => this.wakeSleepers(this.time + ms, site));
    this.lastMove = move.catch(() => {});
    return move;
  }

  private async wakeSleepers(end: number, site: CallSite): Promise<void> {
    const isBounded = end < Infinity;
    let woken = 0;
    for (;;) {
      await nextTurn();
      const deadline = this.sleepers[0]?.deadline ?? Infinity;
      if (deadline > end || deadline === Infinity) break;
      // While time passes, a move that has an end is sure to reach it.
      if (isBounded && deadline > this.time) woken = 0;
      if (++woken > ENDLESS) {
        const message = isBounded
          ? `TestClock woke ${ENDLESS} sleepers and no time passed: a loop sleeps for 0 ms. Make it sleep for longer, or end it.`
          : `TestClock.run() woke ${ENDLESS} sleepers and there are more: a timer or a loop never ends. Use advance(ms), or cancel the timer first.`;
        throw failure('endless-timer', message, site);
      }
      this.time = deadline;
      this.sleepers.shift()!.wake();
    }
    if (isBounded) this.time = end;
  }

  /** How far off the next deadline is, for TestStore's hints. */
  get '~nextWakeIn'(): number | undefined {
    return this.sleepers[0] && this.sleepers[0].deadline - this.time;
  }
}
