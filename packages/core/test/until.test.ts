import { getEventListeners } from 'node:events';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { change, family, Puppet } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { hasResolved } from './fixtures/work';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const isTwo = (state) => state.count === 2;
const failureOf = (waiting) => waiting.catch((error) => error);

describe('until', () => {
  it('checks at once', async () => {
    const { store } = watch(Puppet);
    expect(await store.until((state) => state.count === 0)).toBe(store.state);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('resolves with the first state that fits, and then leaves nothing', async () => {
    const { store } = watch(Puppet);
    const [predicate, { signal }] = [vi.fn(isTwo), new AbortController()];
    const waiting = store.until(predicate, { signal });
    for (let sent = 0; sent < 5; sent++) store.send.incremented();
    expect((await waiting).count).toBe(2);
    expect(predicate).toHaveBeenCalledTimes(3);
    expect([vi.getTimerCount(), getEventListeners(signal, 'abort').length]).toEqual([0, 0]);
  });

  it('fails after 3 s, and shows what was awaited and the last state', async () => {
    const { store } = watch(Puppet);
    const failure = failureOf(store.until(isTwo));
    store.send.incremented();
    vi.advanceTimersByTime(2999);
    expect(await hasResolved(failure)).toBe(false);
    vi.advanceTimersByTime(1);
    const { code, message } = await failure;
    expect(code).toBe('until-timeout');
    expect(message).toMatch(/^Puppet: `until` timed out.*state.count === 2.*count: 1.*`timeout`/s);
  });

  it('checks once more at the deadline', async () => {
    const { store } = watch(Puppet);
    let ready = false;
    const waiting = store.until(() => ready, { timeout: 50 });
    ready = true;
    vi.advanceTimersByTime(50);
    expect(await waiting).toBe(store.state);
  });

  it('can wait for ever', async () => {
    const { store } = watch(Puppet);
    const waiting = store.until(isTwo, { timeout: Infinity });
    vi.advanceTimersByTime(2 ** 33);
    change(store, (state) => (state.count = 2));
    expect((await waiting).count).toBe(2);
  });

  it('rejects with its signal’s reason, whether that aborts before or after', async () => {
    const { store } = watch(Puppet);
    const controller = new AbortController();
    const waiting = store.until(isTwo, controller);
    controller.abort('reason');
    await expect(waiting).rejects.toBe('reason');
    await expect(store.until(isTwo, controller)).rejects.toBe('reason');
    expect(vi.getTimerCount()).toBe(0);
  });

  it('rejects with what the predicate throws', async () => {
    const { store } = watch(Puppet);
    const waiting = store.until((state) => state.count && JSON.parse(''));
    store.send.incremented();
    await expect(waiting).rejects.toThrow(SyntaxError);
    expect(vi.getTimerCount()).toBe(0);
  });

  it.each([
    ['the store is disposed', (store) => store.dispose()],
    ['its child goes', (store) => change(store, (state) => (state.sheet = null))],
  ])('fails at once when %s, and from then on', async (_, end) => {
    const { store } = watch(family());
    const sheet = store.scope('sheet');
    const earlier = failureOf(sheet.until(isTwo));
    end(store);
    for (const { code, message } of [await earlier, await failureOf(sheet.until(isTwo))]) {
      expect(code).toBe('until-ended');
      expect(message).toMatch(/the store ended while `until` was waiting.*Await it before/s);
    }
    expect(vi.getTimerCount()).toBe(0);
  });
});
