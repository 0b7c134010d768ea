import { EventEmitter } from 'node:events';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { dispatchEvents, dispatchStream } from 'detent/node';
import { describe, expect, it, vi } from 'vitest';
import { Inbox, openInbox } from './fixtures/inbox';

const { got, worked, saved, broke } = Inbox.actions;

describe('dispatchEvents', () => {
  it('dispatches as events come, until the last', async () => {
    const [store, emitter] = [openInbox(), new EventEmitter()];
    const toActions = { sum: (a, b) => (a ? got(a + b) : undefined), close: () => got('closed') };
    const done = dispatchEvents(store, emitter, toActions, { until: 'close' });
    emitter.emit('sum', 0, 9);
    emitter.emit('sum', 1, 2);
    expect(store.state.items).toEqual([3]);
    emitter.emit('close');
    await done;
    expect([store.state.items, emitter.eventNames()]).toEqual([[3, 'closed'], []]);
  });

  it.each([
    ['the store is disposed', (store) => store.dispose()],
    ['the child goes', (store) => store.send.emptied()],
    ['the signal aborts', (_, controller) => controller.abort()],
  ])('stops listening when %s', async (_, end) => {
    const [store, emitter, controller] = [openInbox(), new EventEmitter(), new AbortController()];
    const done = dispatchEvents(store.scope('rows', 'a'), emitter, { tick: got }, controller);
    end(store, controller);
    await done;
    expect(emitter.eventNames()).toEqual([]);
  });

  it.each([
    ['error', 'lost'],
    ['tick', 'bad handler'],
  ])('rejects on an `%s` event that goes wrong, and spares the emitter', async (event, words) => {
    const emitter = new EventEmitter();
    const done = dispatchEvents(openInbox(), emitter, { tick: broke });
    emitter.emit(event, new Error('lost'));
    await expect(done).rejects.toThrow(words);
    expect(emitter.eventNames()).toEqual([]);
  });

  it('goes on after an error that has an action', () => {
    const [store, emitter] = [openInbox(), new EventEmitter()];
    void dispatchEvents(store, emitter, { error: (error) => got(error.message) });
    emitter.emit('error', new Error('one'));
    emitter.emit('error', new Error('two'));
    expect(store.state.items).toEqual(['one', 'two']);
  });
});

describe('dispatchStream', () => {
  it.each([
    ['a Node stream', () => Readable.from(['a', 'b'])],
    ['a web stream', () => ReadableStream.from(['a', 'b'])],
    ['lines', () => createInterface(Readable.from(['a\r', '\nb']))],
  ])('dispatches each chunk of %s', async (_, open) => {
    const store = openInbox();
    await dispatchStream(store, open(), got);
    expect(store.state.items).toEqual(['a', 'b']);
  });

  it('reads no faster than effects end, which holds back the writer', async () => {
    const stream = new PassThrough({ objectMode: true, highWaterMark: 1 });
    const working = [];
    const work = () => worked(() => new Promise((end) => working.push(end)));
    let ended = false;
    void dispatchStream(openInbox(), stream, work, { concurrency: 2 }).then(() => (ended = true));
    for (let count = 0; count < 10; count++) stream.write(count);
    await vi.waitFor(() => expect(working).toHaveLength(2));
    await setImmediate();
    expect([working.length, stream.writableNeedDrain]).toEqual([2, true]);

    stream.end();
    for (let at = 0; at < 9; at++) await vi.waitFor(() => working[at](), { interval: 1 });
    await setImmediate();
    expect([working.length, ended]).toEqual([10, false]);
    working[9]();
    await vi.waitFor(() => expect(ended).toBe(true));
  });

  it('is not held up by a debounced save', async () => {
    const store = openInbox();
    const toAction = vi.fn(saved);
    await dispatchStream(store, Readable.from([1, 2, 3]), toAction, { concurrency: 1 });
    expect(toAction).toHaveBeenCalledTimes(3);
    await store.dispose();
  });

  it('closes streams that are waiting for data when the store ends', async () => {
    const [store, stream, cancel] = [openInbox(), new PassThrough(), vi.fn()];
    const reading = [stream, new ReadableStream({ cancel })].map((source) =>
      dispatchStream(store, source, got),
    );
    await store.dispose();
    await Promise.all(reading);
    await vi.waitFor(() => expect([stream.destroyed, cancel.mock.calls.length]).toEqual([true, 1]));
  });

  it('lets timers run beside an endless source', async () => {
    let closed = false;
    async function* endless() {
      try {
        for (;;) yield 1;
      } finally {
        closed = true;
      }
    }
    await dispatchStream(openInbox(), endless(), () => {}, { signal: AbortSignal.timeout(1) });
    await vi.waitFor(() => expect(closed).toBe(true));
  });

  it('rejects when the stream fails, or a handler throws', async () => {
    const [failing, fine] = [new PassThrough(), new PassThrough()];
    const reading = dispatchStream(openInbox(), failing, got);
    failing.destroy(new Error('reset'));
    await expect(reading).rejects.toThrow('reset');
    fine.write('a');
    await expect(dispatchStream(openInbox(), fine, broke)).rejects.toThrow('bad handler');
    expect(fine.destroyed).toBe(true);
  });

  it('refuses a concurrency with which it could never read', async () => {
    const reading = dispatchStream(openInbox(), Readable.from([1]), got, { concurrency: 0 });
    await expect(reading).rejects.toMatchObject({ code: 'invalid-concurrency' });
  });
});
