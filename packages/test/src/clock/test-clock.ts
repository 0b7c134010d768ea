import type { Clock } from '@detent/core';
import { abortReason, throwIfAborted, ticks } from '@detent/core/internal';
import { CallSite, failure } from '../failure';
import { warnOfUnknownOptions } from '../unknown-options';
import { ClockMoves } from './clock-moves';
import { nextTurn } from './real-time';

export interface ClockOptions {
  /** The time to start at. The default is 0, the start of 1970. */
  now?: number | Date;
}

interface Sleeper {
  /** Counted from the clock's start. */
  deadline: number;
  signal: AbortSignal | undefined;
  wake(): void;
}

/** How many sleepers may wake before a clock takes it that they will never stop coming. */
const ENDLESS = 10_000;

/** Times closer than this are the same, since 30 sleeps of 1000 / 30 ms do not add up to just 1000. */
const ROUNDING = 0.001;

function rounded(ms: number): number {
  const whole = Math.round(ms);
  return whole > 0 && Math.abs(ms - whole) < ROUNDING / 1000 ? whole : ms;
}

/**
 * A clock that moves only when the test says so.
 *
 * @example
 * const clock = new TestClock();
 * const store = new TestStore(Search, { dependencies: (d) => d.set(Clock, clock) });
 * await clock.advance(300);
 */
export class TestClock implements Clock {
  private readonly start: number;
  /** Since the start, because a fraction of a millisecond is lost in a number as large as a date. */
  private time = 0;
  /** By deadline, and ties in order of arrival. */
  private readonly sleepers: Sleeper[] = [];
  private lastMove: Promise<unknown> = Promise.resolve();
  private readonly moves = new ClockMoves();

  constructor(options: ClockOptions = {}) {
    warnOfUnknownOptions('TestClock', options, ['now'], () => new CallSite(TestClock as never));
    this.start = Number(options.now ?? 0);
  }

  now = (): number => this.start + this.time;

  sleep = (ms: number, signal?: AbortSignal): Promise<void> =>
    new Promise((resolve, reject) => {
      throwIfAborted(signal);
      const abort = (): void => {
        this.sleepers.splice(this.sleepers.indexOf(sleeper), 1);
        reject(abortReason(signal!));
      };
      const sleeper: Sleeper = {
        deadline: rounded(this.time + (ms > 0 ? ms : 0)),
        signal,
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
  advance(ms = 0): Promise<void> {
    const site = new CallSite(this.advance);
    if (!Number.isFinite(ms) || ms < 0) {
      const message = `TestClock cannot advance by ${String(ms)}. Pass a number of milliseconds, 0 or more, or call run() to wake every sleeper.`;
      return Promise.reject(failure('bad-duration', message, site));
    }
    return this.move('advance', ms, site);
  }

  /** Moves time on until nothing is asleep. It fails on a timer that never ends. */
  run(): Promise<void> {
    return this.move('run', Infinity, new CallSite(this.run));
  }

  /** Moves take turns, so that time never goes back. */
  private move(method: string, ms: number, site: CallSite): Promise<void> {
    const move = this.lastMove.then(() => this.wakeSleepers(rounded(this.time + ms), site));
    this.lastMove = move.catch(() => {});
    return this.moves.watch(method, site, move);
  }

  private async wakeSleepers(end: number, site: CallSite): Promise<void> {
    const isBounded = end < Infinity;
    let woken = 0;
    for (;;) {
      await nextTurn();
      if (!woken) this.moves.checkEnded('the clock moved again');
      const deadline = this.sleepers[0]?.deadline ?? Infinity;
      if (deadline > end + ROUNDING || deadline === Infinity) break;
      // While time passes, a move that has an end is sure to reach it.
      if (isBounded && deadline > this.time) woken = 0;
      if (++woken > ENDLESS) {
        const message = isBounded
          ? `TestClock woke ${ENDLESS} sleepers and no time passed: a loop sleeps for 0 ms. Make it sleep for longer, or end it.`
          : `TestClock.run() woke ${ENDLESS} sleepers and there are more: a timer or a loop never ends. Use advance(ms), or cancel the timer first.`;
        throw failure('endless-timer', message, site);
      }
      this.time = Math.min(deadline, end);
      this.sleepers.shift()!.wake();
    }
    if (isBounded) this.time = end;
  }

  /** How many callers are asleep. The sleeps of one effect have the same signal. */
  get '~asleep'(): number {
    return new Set(this.sleepers.map((sleeper) => sleeper.signal ?? sleeper)).size;
  }

  /** How far off the next deadline is, for TestStore's hints. */
  get '~nextWakeIn'(): number | undefined {
    return this.sleepers[0] && this.sleepers[0].deadline - this.time;
  }
}
