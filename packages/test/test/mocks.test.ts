import { getEventListeners } from 'node:events';
import { controllableEndpoint, controllableStream } from 'detent/test';
import { afterEach, describe, expect, it, vi } from 'vitest';

afterEach(() => vi.useRealTimers());

describe('a controllable endpoint', () => {
  it('shows its arguments, and answers in the order that the test chooses', async () => {
    vi.useFakeTimers();
    const find = controllableEndpoint();
    const heard = [];
    for (const query of ['a', 'ab'])
      find(query, 10).then(heard.push.bind(heard), (error) => heard.push(error.message));

    const [first, second] = [await find.nextCall(), await find.nextCall()];
    expect([first.args, second.args]).toEqual([
      ['a', 10],
      ['ab', 10],
    ]);
    await second.resolve('abacus');
    expect(heard).toEqual(['abacus']);
    await first.reject(new Error('offline'));
    expect(heard).toEqual(['abacus', 'offline']);
    expect(find.calls.map((call) => call.status)).toEqual(['rejected', 'resolved']);
  });

  it('gives each waiter its own call as soon as it is made', async () => {
    const find = controllableEndpoint();
    const waiters = [find.nextCall(), find.nextCall()];
    void find(1);
    void find(2);
    expect((await Promise.all(waiters)).map((call) => call.args)).toEqual([[1], [2]]);
  });

  it.each([(signal) => signal, (signal) => ({ signal })])(
    'rejects when its signal aborts (%#)',
    async (pass) => {
      const find = controllableEndpoint();
      const controller = new AbortController();
      const answer = find(null, pass(controller.signal));
      controller.abort();
      await expect(answer).rejects.toBe(controller.signal.reason);
      await find.calls[0].resolve('too late');
      await expect(find(pass(controller.signal))).rejects.toBe(controller.signal.reason);
      expect(find.calls.map((call) => call.status)).toEqual(['aborted', 'aborted']);
    },
  );

  it('refuses a second answer, and leaves no listener after the first', async () => {
    const find = controllableEndpoint();
    const { signal } = new AbortController();
    void find(signal);
    await find.calls[0].resolve(1);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    await expect(find.calls[0].reject(2)).rejects.toMatchObject({
      code: 'mock-call-over',
      message:
        'Cannot reject: this call has already resolved. For a later call, use `await nextCall()`.',
    });
  });

  it('says when the call does not come', async () => {
    await expect(controllableEndpoint().nextCall({ timeout: 1 })).rejects.toMatchObject({
      code: 'mock-not-called',
      message: expect.stringContaining('Waited 1 ms for call number 1, and it did not come. Check'),
    });
  });
});

describe('a controllable stream', () => {
  async function consume(iterable, heard, stopAt?) {
    try {
      for await (const value of iterable) if (heard.push(value) && value === stopAt) break;
      heard.push('over');
    } catch (error) {
      heard.push(error.message);
    }
  }

  it('feeds each iteration by itself, until it ends or fails', async () => {
    const messages = controllableStream();
    const heard = { a: [], b: [] };
    for (const room of ['a', 'b']) void consume(messages(room), heard[room]);
    const [a, b] = messages.calls;
    expect(b.args).toEqual(['b']);

    await a.emit(1);
    expect(heard).toEqual({ a: [1], b: [] });
    await a.end();
    await b.fail(new Error('lost'));
    expect(heard).toEqual({ a: [1, 'over'], b: ['lost'] });
    await expect(a.emit(2)).rejects.toThrow('Cannot emit: this call has already ended.');
  });

  it('keeps values, and the failure after them, for a consumer that starts late', async () => {
    const messages = controllableStream();
    const iterable = messages();
    await messages.calls[0].emit(0);
    await messages.calls[0].fail(new Error('lost'));
    const heard = [];
    await consume(iterable, heard);
    expect(heard).toEqual([0, 'lost']);
  });

  it('is closed by a break and by an abort, and ignores what comes after', async () => {
    const messages = controllableStream();
    const controller = new AbortController();
    const heard = [];
    void consume(messages(), heard, 'stop');
    void consume(messages(controller.signal), heard);
    await messages.calls[0].emit('stop');
    controller.abort();
    for (const call of messages.calls) await call.emit('unheard');
    expect(heard).toEqual(['stop', 'over', 'over']);
    expect(messages.calls.map((call) => call.status)).toEqual(['closed', 'closed']);
  });

  it('calls callbacks if it is given any, and returns the way to unsubscribe', async () => {
    const watch = controllableStream();
    const heard = [];
    const callbacks = ['value', 'error', 'end'].map((kind) => (value) => heard.push([kind, value]));
    const [unsubscribe] = [1, 2, 3].map((id) => watch(id, ...callbacks));
    await watch.calls[0].emit(1);
    unsubscribe();
    await watch.calls[0].emit(2);
    await watch.calls[1].fail('lost');
    await watch.calls[2].end();
    expect(heard).toEqual([
      ['value', 1],
      ['error', 'lost'],
      ['end', undefined],
    ]);
    expect(watch.calls.map((call) => call.status)).toEqual(['closed', 'failed', 'ended']);
  });

  it('does not lose a failure that has no callback', async () => {
    const watch = controllableStream();
    watch(() => {});
    await expect(watch.calls[0].fail('lost')).rejects.toMatchObject({
      code: 'mock-no-failure-callback',
      message: expect.stringContaining('Pass a second callback'),
    });
  });
});
