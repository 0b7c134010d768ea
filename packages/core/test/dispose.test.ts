import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Clock, Effect } from 'detent';
import { produce } from 'immer';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { family, note, noted, Puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { settle, statuses, work } from './fixtures/work';

afterEach(() => void vi.useRealTimers());

describe('dispose', () => {
  it('aborts every signal before it returns', () => {
    const { store } = watch(family());
    const jobs = [store, store.scope('rows', 'b'), store.scope('sheet')].map((scope) => {
      const job = work();
      start(scope, job.effect);
      return job;
    });
    void store.dispose();
    expect(statuses(...jobs)).toEqual(['cancelled', 'cancelled', 'cancelled']);
  });

  it('leaves no timer', async () => {
    vi.useFakeTimers();
    const { store } = watch(Puppet);
    const throttled = Effect.run(() => {}, { id: 'throttled', throttle: 100 });
    const ticking = Effect.run(async ({ deps, signal, send }) => {
      for await (const time of deps.get(Clock).timer(100, signal)) send(noted(time));
    });
    const sleeping = Effect.run(({ sleep }) => sleep(100));
    const debounced = work({ id: 'debounced', debounce: 100 }).effect;
    start(store, Effect.merge(throttled, throttled, ticking, sleeping, debounced));
    await settle();
    expect(vi.getTimerCount()).toBeGreaterThanOrEqual(4);
    await store.dispose();
    expect(vi.getTimerCount()).toBe(0);
  });

  it('starts no later part of a concat', async () => {
    const { store } = watch(Puppet);
    const [first, second] = [work(), work()];
    start(store, Effect.concat(first.effect, second.effect));
    await store.dispose();
    await first.finish();
    expect(second.status).toBe('not started');
  });

  it('starts no more effects if it is called by an effect', () => {
    const { store } = watch(Puppet);
    const job = work();
    const disposing = Effect.run(() => void store.dispose());
    start(store, Effect.merge(note('queued'), disposing, job.effect));
    expect(job.status).toBe('not started');
    expect(store.state.notes).toEqual([]);
  });

  it('keeps the last state, drops later sends, and can be called twice', async () => {
    const { store } = watch(Puppet);
    store.send.incremented();
    await store.dispose();
    await store.dispose();
    await store.send.incremented().finished;
    expect(store.state.count).toBe(1);
  });

  it('lets a Node process exit by itself', () => {
    const at = (path) => fileURLToPath(new URL(path, import.meta.url));
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [at('../../../node_modules/jiti/lib/jiti-cli.mjs'), at('fixtures/disposed-process.ts')],
      { encoding: 'utf8', timeout: 50_000 },
    );
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: 'disposed\n', stderr: '' });
  });
});

describe('two stores of one feature', () => {
  it('share no state, ids or ending', async () => {
    const [one, other] = [watch(Puppet).store, watch(Puppet).store];
    const job = work({ id: 'job' });
    start(other, job.effect);
    one.send.incremented();
    start(
      one,
      Effect.merge(work({ id: 'job', cancelInFlight: true }).effect, Effect.cancel('job')),
    );
    await one.dispose();
    expect(job.status).toBe('running');
    expect(other.state.count).toBe(0);
  });

  it('share no throttle window', () => {
    const jobs = [0, 1].map(() => work({ id: 'job', throttle: 1000 }));
    for (const job of jobs) start(watch(Puppet).store, job.effect);
    expect(statuses(...jobs)).toEqual(['running', 'running']);
  });

  it('share no queue', () => {
    const [one, other] = [watch(Puppet).store, watch(Puppet).store];
    let seen;
    one.subscribe(() => {
      other.send.incremented();
      seen = other.state.count;
    });
    one.send.incremented();
    expect(seen).toBe(1);
  });

  it('leave immer’s own settings as they were', () => {
    watch(Puppet).store.send.incremented();
    expect(Object.isFrozen(produce({ count: 0 }, (draft) => void draft.count++))).toBe(true);
  });
});
