import { getEventListeners } from 'node:events';
import { Clock, currentDependencies } from 'detent';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { hasResolved } from './fixtures/work';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const clock = currentDependencies().get(Clock);
const advance = (ms) => vi.advanceTimersByTimeAsync(ms);
const leftovers = (signal) => [vi.getTimerCount(), getEventListeners(signal, 'abort').length];

describe('the live clock’s sleep', () => {
  it.each([100, 2 ** 31, 2 ** 33 + 5])('ends after %d ms, and leaves nothing', async (ms) => {
    const { signal } = new AbortController();
    const sleeping = clock.sleep(ms, signal);
    await advance(ms - 1);
    expect(await hasResolved(sleeping)).toBe(false);
    await advance(1);
    expect(await hasResolved(sleeping)).toBe(true);
    expect(clock.now()).toBe(ms);
    expect(leftovers(signal)).toEqual([0, 0]);
  });

  it('rejects with the signal’s reason, and leaves nothing, however long it has slept', async () => {
    const controller = new AbortController();
    const sleeping = clock.sleep(Infinity, controller.signal);
    await advance(2 ** 32);
    controller.abort('reason');
    await expect(sleeping).rejects.toBe('reason');
    expect(leftovers(controller.signal)).toEqual([0, 0]);
  });

  it('rejects at once if the signal has aborted already', async () => {
    const signal = AbortSignal.abort('reason');
    await expect(clock.sleep(100, signal)).rejects.toBe('reason');
    expect(leftovers(signal)).toEqual([0, 0]);
  });
});

describe('the live clock’s timer', () => {
  function ticking(onTick = () => {}) {
    const controller = new AbortController();
    const times = [];
    const loop = (async () => {
      for await (const time of clock.timer(100, controller.signal)) {
        times.push(time);
        await onTick(times.length);
      }
    })();
    return { times, loop, controller };
  }

  it('does not drift when each tick takes time', async () => {
    const { times } = ticking(() => clock.sleep(30));
    await advance(400);
    expect(times).toEqual([100, 200, 300, 400]);
  });

  it('skips the ticks that a slow consumer missed', async () => {
    const { times } = ticking((count) => count === 1 && clock.sleep(250));
    await advance(500);
    expect(times).toEqual([100, 400, 500]);
  });

  it('goes on ticking when the time is set back', async () => {
    vi.setSystemTime(3_600_000);
    const { times } = ticking();
    await advance(100);
    vi.setSystemTime(0);
    await advance(300);
    expect(times).toHaveLength(4);
  });

  it('ends quietly on abort, and leaves nothing', async () => {
    const { times, loop, controller } = ticking();
    await advance(150);
    controller.abort();
    await loop;
    expect(times).toEqual([100]);
    expect(leftovers(controller.signal)).toEqual([0, 0]);
  });

  it.each([0, -1, NaN])('refuses an interval of %d', (ms) => {
    expect(() => clock.timer(ms)).toThrow('needs an interval above 0 ms');
  });
});
