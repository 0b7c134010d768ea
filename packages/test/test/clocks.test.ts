import { getEventListeners } from 'node:events';
import { ImmediateClock, incrementingUuid, seededRandom, TestClock } from 'detent/test';
import { afterEach, describe, expect, it, vi } from 'vitest';

afterEach(() => vi.useRealTimers());

/** Collects a timer's ticks in the background. */
function collect(timer) {
  const ticks = [];
  const ended = (async () => {
    for await (const tick of timer) ticks.push(tick);
  })();
  return { ticks, ended };
}

describe('TestClock', () => {
  it('starts at 0, or at the time that it is given', () => {
    expect(new TestClock().now()).toBe(0);
    expect(new TestClock({ now: 5 }).now()).toBe(5);
    expect(new TestClock({ now: new Date(7) }).now()).toBe(7);
  });

  it('wakes sleepers by deadline, ties in order of arrival, each with now() at its deadline', async () => {
    const clock = new TestClock();
    const woken = [];
    for (const [name, ms] of Object.entries({ late: 30, first: 10, second: 10, never: 51 })) {
      clock.sleep(ms).then(() => woken.push(`${name} ${clock.now()}`));
    }
    await clock.advance(50);
    expect(woken).toEqual(['first 10', 'second 10', 'late 30']);
    expect(clock.now()).toBe(50);
  });

  it('lets pending work reach its sleep first, and between sleepers, even under fake timers', async () => {
    vi.useFakeTimers();
    const clock = new TestClock();
    const times = [];
    (async () => {
      for (let round = 0; round < 2; round++) {
        for (let n = 0; n < 200; n++) await null;
        await clock.sleep(10);
        times.push(clock.now());
      }
    })();
    await clock.advance(20);
    expect(times).toEqual([10, 20]);
  });

  it('ticks a 1 s timer three times in 3 s, and ends it quietly on abort', async () => {
    const clock = new TestClock();
    const controller = new AbortController();
    const { ticks, ended } = collect(clock.timer(1000, controller.signal));
    await clock.advance(3000);
    expect(ticks).toEqual([1000, 2000, 3000]);
    controller.abort();
    await ended;
  });

  it('rejects a sleep when its signal aborts, and leaves no sleeper or listener', async () => {
    const clock = new TestClock();
    const controller = new AbortController();
    const { signal } = controller;
    const [woken, aborted] = [clock.sleep(1, signal), clock.sleep(100, signal)];
    await clock.advance(1);
    await woken;
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort();
    await expect(aborted).rejects.toBe(signal.reason);
    await expect(clock.sleep(1, signal)).rejects.toBe(signal.reason);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
    await clock.run();
    expect(clock.now()).toBe(1);
  });

  it('runs until nothing is asleep that can wake', async () => {
    const clock = new TestClock();
    clock.sleep(10).then(() => clock.sleep(2 ** 40));
    clock.sleep(Infinity);
    await clock.run();
    expect(clock.now()).toBe(10 + 2 ** 40);
  });

  it('takes moves in turn', async () => {
    const clock = new TestClock();
    await Promise.all([clock.advance(20), clock.advance(10)]);
    expect(clock.now()).toBe(30);
  });

  it('fails run() on an endless timer, at the caller’s line', async () => {
    const clock = new TestClock();
    collect(clock.timer(1000));
    const error = await clock.run().catch((error) => error);
    expect(error.code).toBe('endless-timer');
    expect(error.message).toMatch(/a timer or a loop never ends. Use advance\(ms\)/);
    expect(error.stack.split('\n')[1]).toContain('clocks.test.ts');
  });

  it('fails advance() on a loop that sleeps for no time, but not on many ticks', async () => {
    const clock = new TestClock();
    const { ticks } = collect(clock.timer(1));
    await clock.advance(10_001);
    expect(ticks).toHaveLength(10_001);
    (async () => {
      for (;;) await clock.sleep(0);
    })();
    await expect(clock.advance(1)).rejects.toThrow('no time passed: a loop sleeps for 0 ms');
  });

  it.each([-1, NaN, Infinity, '5'])('refuses to advance by %s', async (ms) => {
    await expect(new TestClock().advance(ms)).rejects.toMatchObject({
      code: 'bad-duration',
      message: expect.stringContaining('Pass a number of milliseconds'),
    });
  });
});

describe('ImmediateClock', () => {
  it('ends a sleep at once, with now() at its deadline', async () => {
    const clock = new ImmediateClock({ now: 5 });
    await Promise.all([clock.sleep(3_600_000), clock.sleep(10)]);
    expect(clock.now()).toBe(3_600_005);
  });

  it('rejects a sleep whose signal aborts', async () => {
    const controller = new AbortController();
    const sleep = new ImmediateClock().sleep(1, controller.signal);
    controller.abort();
    await expect(sleep).rejects.toBe(controller.signal.reason);
  });

  it('lets the event loop turn under an endless timer', async () => {
    const controller = new AbortController();
    const { ticks, ended } = collect(new ImmediateClock().timer(1000, controller.signal));
    await vi.waitFor(() => expect(ticks.slice(0, 3)).toEqual([1000, 2000, 3000]), 30_000);
    controller.abort();
    await ended;
  });
});

it('incrementingUuid counts from 0, each on its own', () => {
  const uuid = incrementingUuid();
  const ids = Array.from({ length: 11 }, uuid.next);
  expect(ids[0]).toBe('00000000-0000-0000-0000-000000000000');
  expect(ids[10]).toBe('00000000-0000-0000-0000-00000000000a');
  expect(incrementingUuid().next()).toBe(ids[0]);
});

describe('seededRandom', () => {
  const draw = (seed, length) => Array.from({ length }, seededRandom(seed).next);

  it('gives the numbers that users’ tests already hold', () => {
    expect(draw(1, 3)).toMatchInlineSnapshot(`
      [
        0.4511978281661868,
        0.18187803542241454,
        0.3555662746075541,
      ]
    `);
  });

  it('differs from seed to seed', () => {
    const seeds = [0, 1, -1, 0.1, 0.2, 2 ** 32];
    expect(new Set(seeds.map((seed) => draw(seed, 1)[0])).size).toBe(seeds.length);
  });

  it('spreads evenly from 0 up to 1', () => {
    const tenths = Array(10).fill(0);
    for (const number of draw(7, 10_000)) tenths[Math.floor(number * 10)]++;
    expect(tenths).toHaveLength(10);
    for (const count of tenths) expect(Math.abs(count - 1000)).toBeLessThan(100);
  });
});
