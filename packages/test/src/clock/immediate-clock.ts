import type { Clock } from '@detent/core';
import { throwIfAborted, ticks } from '@detent/core/internal';
import { CallSite } from '../failure';
import { warnOfUnknownOptions } from '../unknown-options';
import { nextTurn } from './real-time';
import type { ClockOptions } from './test-clock';

/** A clock on which every sleep ends at once, and `now()` jumps to its deadline. */
export class ImmediateClock implements Clock {
  private time: number;

  constructor(options: ClockOptions = {}) {
    warnOfUnknownOptions(
      'ImmediateClock',
      options,
      ['now'],
      () => new CallSite(ImmediateClock as never),
    );
    this.time = Number(options.now ?? 0);
  }

  now = (): number => this.time;

  sleep = async (ms: number, signal?: AbortSignal): Promise<void> => {
    throwIfAborted(signal);
    const deadline = this.time + (ms > 0 ? ms : 0);
    // A whole turn and not a microtask, or an endless timer would starve the event loop.
    await nextTurn();
    throwIfAborted(signal);
    this.time = Math.max(this.time, deadline);
  };

  timer = (ms: number, signal?: AbortSignal): AsyncIterable<number> => ticks(this, ms, signal);
}
