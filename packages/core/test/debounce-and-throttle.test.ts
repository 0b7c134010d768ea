import { Clock, Effect } from 'detent';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { change, family, noted, Puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { hasResolved, settle, statuses, work } from './fixtures/work';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const advance = (ms) => vi.advanceTimersByTimeAsync(ms);
const noting = (options) => (text) =>
  Effect.run(({ send }) => send(noted(`${text} at ${Date.now()}`)), { id: 'job', ...options });
const debounced = noting({ debounce: 100 });
const throttled = noting({ throttle: 100 });

describe('debounce', () => {
  it('runs only the newest call, when the calls have paused', async () => {
    const { store } = watch(Puppet);
    const { finished } = start(store, debounced('a'));
    await advance(99);
    start(store, debounced('b'));
    expect(await hasResolved(finished)).toBe(true);
    await advance(1000);
    expect(store.state.notes).toEqual(['b at 199']);
  });

  it('cancels a call that is already working', async () => {
    const { store } = watch(Puppet);
    const job = work({ id: 'job', debounce: 100 });
    start(store, job.effect);
    await advance(100);
    expect(job.status).toBe('running');
    start(store, debounced('b'));
    expect(job.status).toBe('cancelled');
  });

  it('waits on the Clock dependency', async () => {
    const sleep = vi.fn(async () => {});
    const { store } = watch(Puppet, { dependencies: (d) => d.patch(Clock, { sleep }) });
    await start(store, debounced('a')).finished;
    expect(sleep).toHaveBeenCalledExactlyOnceWith(100, expect.any(AbortSignal));
    expect(store.state.notes).toEqual(['a at 0']);
  });

  it('does not run a cancelled call though the clock ignores the signal', async () => {
    const dependencies = (d) => d.patch(Clock, { sleep: async () => {} });
    const { store } = watch(Puppet, { dependencies });
    const jobs = [0, 1].map(() => work({ id: 'job', debounce: 100 }));
    for (const job of jobs) start(store, job.effect);
    await settle();
    expect(statuses(...jobs)).toEqual(['not started', 'running']);
  });

  it('still waits, and so still merges calls, when it is 0', async () => {
    const { store } = watch(Puppet);
    const jobs = [0, 1].map(() => work({ id: 'job', debounce: 0 }));
    for (const job of jobs) start(store, job.effect);
    await advance(1);
    expect(statuses(...jobs)).toEqual(['not started', 'running']);
  });
});

describe('throttle', () => {
  it('runs the first call at once, and the newest at the end of the window', async () => {
    const { store } = watch(Puppet);
    for (const text of ['a', 'b', 'c']) {
      start(store, throttled(text));
      await advance(30);
    }
    expect(store.state.notes).toEqual(['a at 0']);
    await advance(1000);
    expect(store.state.notes).toEqual(['a at 0', 'c at 100']);
  });

  it('opens a new window with the call that it held back', async () => {
    const { store } = watch(Puppet);
    start(store, throttled('a'));
    start(store, throttled('b'));
    await advance(150);
    start(store, throttled('c'));
    await advance(1000);
    start(store, throttled('d'));
    expect(store.state.notes).toEqual(['a at 0', 'b at 100', 'c at 200', 'd at 1150']);
  });

  it('lets a call that is working go on', async () => {
    const { store } = watch(Puppet);
    const jobs = [0, 1].map(() => work({ id: 'job', throttle: 100 }));
    for (const job of jobs) start(store, job.effect);
    await advance(100);
    expect(statuses(...jobs)).toEqual(['running', 'running']);
  });

  it('does not keep `finished` waiting for the window', async () => {
    const { store } = watch(Puppet);
    expect(await hasResolved(start(store, throttled('a')).finished)).toBe(true);
  });

  it('has a window for each id and each instance', () => {
    const { store } = watch(family());
    for (const scope of [store, store.scope('rows', 'a'), store.scope('rows', 'b')]) {
      start(scope, throttled('a'));
      start(scope, noting({ id: 'other', throttle: 100 })('b'));
      expect(scope.state.notes).toEqual(['a at 0', 'b at 0']);
    }
  });

  it('does not hold a call for longer than the window when the time is set back', async () => {
    const { store } = watch(Puppet);
    vi.setSystemTime(3_600_000);
    start(store, throttled('a'));
    vi.setSystemTime(0);
    start(store, throttled('b'));
    await advance(100);
    expect(store.state.notes).toHaveLength(2);
  });
});

describe.each([
  ['debounced', { debounce: 100 }],
  ['throttled', { throttle: 100 }],
])('a %s call that is waiting', (_, options) => {
  function waiting() {
    const { store } = watch(family());
    const job = work({ id: 'job', ...options });
    start(store.scope('sheet'), noting(options)('first'));
    return { store, job, handle: start(store.scope('sheet'), job.effect) };
  }

  it.each([
    ['its id', ({ store }) => start(store, Effect.cancel('job'))],
    ['its handle', ({ handle }) => handle.cancel()],
    ['the end of its child', ({ store }) => change(store, (state) => (state.sheet = null))],
  ])('is called off by %s, and leaves no timer', async (_, cancel) => {
    const scene = waiting();
    cancel(scene);
    await settle();
    expect(vi.getTimerCount()).toBe(0);
    await advance(1000);
    expect(scene.job.status).toBe('not started');
  });

  it('keeps `finished` waiting, and gets the state of its own action', async () => {
    const { store, job, handle } = waiting();
    store.scope('sheet').send.incremented();
    expect(await hasResolved(handle.finished)).toBe(false);
    await advance(100);
    expect(job.context.state.count).toBe(0);
  });

  it('is not touched by its parent’s calls with the same id', async () => {
    const { store, job } = waiting();
    start(store, noting(options)('a'));
    start(store, noting(options)('b'));
    await advance(100);
    expect(job.status).toBe('running');
  });
});
