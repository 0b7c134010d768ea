import { getEventListeners } from 'node:events';
import { eventually, waitFor } from 'detent/test';
import { afterEach, describe, expect, it, vi } from 'vitest';

afterEach(() => vi.useRealTimers());

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('eventually', () => {
  it('checks at once, and resolves with the value', async () => {
    const assertion = vi.fn(() => 0);
    const waiting = eventually(assertion);
    expect(assertion).toHaveBeenCalledOnce();
    expect(await waiting).toBe(0);
  });

  it('tries again after a throw, a rejection and a false', async () => {
    const tries = [
      () => JSON.parse('{'),
      () => Promise.reject(new Error()),
      () => false,
      () => 'done',
    ];
    expect(await eventually(() => tries.shift()(), { interval: 1, timeout: Infinity })).toBe(
      'done',
    );
  });

  it('checks once more at the deadline', async () => {
    let checks = 0;
    await eventually(() => ++checks === 2, { timeout: 20, interval: 600_000 });
    expect(checks).toBe(2);
  });

  it('shows what was awaited and how it last failed, under fake timers too', async () => {
    vi.useFakeTimers();
    const error = await failureOf(eventually(() => [1].includes(2), { timeout: 5 }));
    expect(error.code).toBe('eventually-timeout');
    expect(error.message).toMatchInlineSnapshot(`
      "After 5 ms this still does not hold:

          () => [1].includes(2)

      The last try returned false."
    `);

    const thrown = await failureOf(eventually(() => expect(1).toBe(2), { timeout: 0 }));
    expect(thrown.message).toMatch(/The last try threw:\n\n {4}AssertionError: expected 1 to be 2/);
    expect(thrown.cause).toMatchObject({ actual: 1, expected: 2 });
  });

  it('gives up on an assertion that hangs', async () => {
    const waiting = eventually(() => new Promise(() => {}), { timeout: 5, interval: 1 });
    await expect(waiting).rejects.toThrow('The last try never settled.');
  });

  it('stops when its signal aborts, and leaves no listener', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const waiting = eventually(() => false, { timeout: Infinity, signal });
    controller.abort(new Error('enough'));
    await expect(waiting).rejects.toThrow('enough');
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    await expect(eventually(() => true, { signal })).rejects.toThrow('enough');
  });

  it.each([NaN, -1, '3s'])('refuses a timeout of %s', async (timeout) => {
    await expect(eventually(() => true, { timeout })).rejects.toMatchObject({
      code: 'wait-bad-option',
      message: `\`timeout\` must be a number of milliseconds, 0 or more, but it is ${timeout}.`,
    });
  });
});

describe('waitFor', () => {
  it('follows a path that is not there yet, and compares by contents', async () => {
    vi.useFakeTimers();
    const model = { user: null };
    const waiting = waitFor(model, 'user.tags.0', new Set(['a']), { interval: 1 });
    model.user = { tags: [new Set(['a'])] };
    expect(await waiting).toBe(model.user.tags[0]);
  });

  it('takes a predicate, which may throw until the value is there', async () => {
    const model = { items: undefined };
    const waiting = waitFor(model, 'items', (items) => items.length > 1, { interval: 1 });
    model.items = [1, 2];
    expect(await waiting).toEqual([1, 2]);
  });

  it('does not call the subscribe method of a model', async () => {
    const model = { subscribe: vi.fn(), done: true };
    await waitFor(model, 'done', true);
    expect(model.subscribe).not.toHaveBeenCalled();
  });

  it('shows what was awaited and the last value seen', async () => {
    const model = { user: { name: 'Grace' } };
    const messageOf = async (...args) => {
      const error = await failureOf(waitFor(model, ...args, { timeout: 0 }));
      expect(error.code).toBe('wait-for-timeout');
      return error.message;
    };
    expect(await messageOf('user.name', 'Ada')).toBe(
      "Waited 0 ms for `user.name` to be 'Ada'.\nThe last value seen was 'Grace'.",
    );
    expect(await messageOf('usr.name', (name) => name.length > 9)).toMatch(
      /to pass \(name\) => name.length > 9.\nThe last value seen was undefined: there is no `usr`.\nThe last check threw TypeError/,
    );
  });
});
