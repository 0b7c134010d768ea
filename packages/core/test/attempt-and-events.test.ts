import { EventEmitter, getEventListeners } from 'node:events';
import { attempt, Effect, events } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { noted, Puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { settle } from './fixtures/work';

const boom = new Error('boom');

async function collect(iterable, values = []) {
  for await (const value of iterable) values.push(value);
  return values;
}

describe('attempt', () => {
  it('turns a value, a rejection and a throw into data', async () => {
    expect(await attempt(async () => 1)).toEqual({ ok: true, value: 1 });
    expect(await attempt(() => Promise.reject(boom))).toEqual({ ok: false, error: boom });
    expect(await attempt(() => JSON.parse(''))).toEqual({ ok: false, error: expect.any(Error) });
  });

  it('lets the effect’s cancellation through', async () => {
    const steps = [];
    const body = async ({ sleep }) => {
      try {
        steps.push(await attempt(() => sleep(3_600_000)));
      } finally {
        steps.push('unwound');
      }
    };
    start(watch(Puppet).store, Effect.run(body)).cancel();
    await settle();
    expect(steps).toEqual(['unwound']);
  });

  it('takes any other AbortError for a failure', async () => {
    const error = AbortSignal.abort().reason;
    expect(await attempt(() => Promise.reject(error))).toEqual({ ok: false, error });
  });
});

describe('events', () => {
  function source(signal) {
    const controls = { unsubscribe: vi.fn() };
    const stream = events((emit, end, fail) => {
      Object.assign(controls, { emit, end, fail });
      return controls.unsubscribe;
    }, signal);
    return { ...controls, stream };
  }

  it('feeds an effect until it is cancelled', async () => {
    const { store } = watch(Puppet);
    const keyboard = new EventEmitter();
    const listen = (emit) => {
      keyboard.on('key', emit);
      return () => keyboard.off('key', emit);
    };
    const body = async ({ send, signal }) => {
      for await (const key of events(listen, signal)) send(noted(key));
    };
    const handle = start(store, Effect.run(body));
    for (const key of 'abc') keyboard.emit('key', key);
    await settle();
    handle.cancel();
    expect(store.state.notes).toEqual(['a', 'b', 'c']);
    expect(keyboard.listenerCount('key')).toBe(0);
  });

  it('keeps values until they are read, also past the source’s end', async () => {
    const { stream, emit, end, unsubscribe } = source();
    for (const value of [1, undefined, 3]) emit(value);
    end();
    emit('too late');
    expect(await collect(stream)).toEqual([1, undefined, 3]);
    expect(unsubscribe).toHaveBeenCalledOnce();
  });

  it('throws a failure after the values that came before it', async () => {
    const { stream, emit, fail, unsubscribe } = source();
    const values = [];
    emit(1);
    fail(boom);
    await expect(collect(stream, values)).rejects.toBe(boom);
    expect(values).toEqual([1]);
    expect(unsubscribe).toHaveBeenCalledOnce();
  });

  it('ends quietly on abort, and drops what was not read', async () => {
    const controller = new AbortController();
    const { stream, emit, unsubscribe } = source(controller.signal);
    const values = collect(stream);
    emit(1);
    controller.abort();
    expect(await values).toEqual([]);
    expect(unsubscribe).toHaveBeenCalledOnce();
  });

  it('unsubscribes, and lets go of the signal, when the loop is left', async () => {
    const { signal } = new AbortController();
    const { stream, emit, unsubscribe } = source(signal);
    emit(1);
    for await (const value of stream) if (value === 1) break;
    expect(unsubscribe).toHaveBeenCalledOnce();
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  it('unsubscribes from a source that ends while it is being subscribed to', async () => {
    const unsubscribe = vi.fn();
    const stream = events((emit, end) => {
      emit(1);
      end();
      return unsubscribe;
    });
    expect(unsubscribe).toHaveBeenCalledOnce();
    expect(await collect(stream)).toEqual([1]);
  });

  it('never subscribes if the signal has aborted already', async () => {
    const subscribe = vi.fn();
    expect(await collect(events(subscribe, AbortSignal.abort()))).toEqual([]);
    expect(subscribe).not.toHaveBeenCalled();
  });
});
