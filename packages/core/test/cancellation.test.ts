import { Effect } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { family, note, noted, Puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { settle, statuses, work } from './fixtures/work';

describe('Effect.cancel', () => {
  it.each(['job', '', 0, Symbol('job')])('stops every effect that has the id (%#)', (id) => {
    const { store } = watch(Puppet);
    const jobs = [work({ id }), work({ id }), work({ id: '0' }), work()];
    for (const job of jobs) start(store, job.effect);
    start(store, Effect.cancel(id));
    expect(statuses(...jobs)).toEqual(['cancelled', 'cancelled', 'running', 'running']);
  });

  it('does not remember an id that it did not find', () => {
    const { store } = watch(Puppet);
    const job = work({ id: 'job' });
    start(store, Effect.cancel('job'));
    start(store, Effect.merge(Effect.cancel('job'), job.effect));
    expect(job.status).toBe('running');
  });

  it('finds an effect that started in the same action', () => {
    const { store } = watch(Puppet);
    const job = work({ id: 'job' });
    start(store, Effect.merge(job.effect, Effect.cancel('job')));
    expect(job.status).toBe('cancelled');
  });

  it('finds an effect whose own first line asks for it, after the start of a concat', async () => {
    const { store } = watch(Puppet);
    const first = work();
    let signal;
    const body = (context) => {
      ({ signal } = context);
      context.send(Puppet.actions.did(() => Effect.cancel('job')));
      return new Promise(() => {});
    };
    start(store, Effect.concat(first.effect, Effect.run(body, { id: 'job' })));
    await first.finish();
    expect(signal.aborted).toBe(true);
  });

  it('still finds the replacement after the old effect has wound down', async () => {
    const { store } = watch(Puppet);
    const [old, next] = [0, 1].map(() => work({ id: 'job', cancelInFlight: true }));
    start(store, old.effect);
    start(store, next.effect);
    await old.finish();
    start(store, Effect.cancel('job'));
    expect(next.status).toBe('cancelled');
  });

  it('does not reach the part of a concat that its own cancelling starts', async () => {
    const { store } = watch(Puppet);
    const [first, second] = [work({ id: 'job' }), work({ id: 'job' })];
    start(store, Effect.concat(first.effect, second.effect));
    start(store, Effect.cancel('job'));
    await settle();
    expect(statuses(first, second)).toEqual(['cancelled', 'running']);
  });
});

describe('an id', () => {
  function running() {
    const { store } = watch(family({}, family()));
    const row = store.scope('rows', 'a');
    const scopes = { store, row, sibling: store.scope('rows', 'b'), below: row.scope('sheet') };
    const jobs = Object.entries(scopes).map(([name, scope]) => {
      const job = work({ id: 'job' });
      start(scope, job.effect);
      return { name, job };
    });
    const cancelled = () =>
      jobs.filter(({ job }) => job.status === 'cancelled').map(({ name }) => name);
    return { ...scopes, cancelled };
  }

  it('is cancelled in the instance and its descendants, never in a sibling or the parent', () => {
    const { row, cancelled } = running();
    start(row, Effect.cancel('job'));
    expect(cancelled()).toEqual(['row', 'below']);
  });

  it('is cancelled everywhere by the root', () => {
    const { store, cancelled } = running();
    start(store, Effect.cancel('job'));
    expect(cancelled()).toEqual(['store', 'row', 'sibling', 'below']);
  });

  it.each([{ cancelInFlight: true }, { debounce: 1000 }])(
    'is cancelled by %j in that instance alone',
    (options) => {
      const { row, cancelled } = running();
      start(row, work({ id: 'job', ...options }).effect);
      expect(cancelled()).toEqual(['row']);
    },
  );

  it('belongs to the parent when the parent’s listener uses it', () => {
    const reaction = work({ id: 'job' });
    const { store } = watch(family({ rows: { incremented: () => reaction.effect } }));
    store.scope('rows', 'a').send.incremented();
    start(store.scope('rows', 'a'), Effect.cancel('job'));
    expect(reaction.status).toBe('running');
  });
});

describe('cancelInFlight', () => {
  it('cancels the old effect before the new one starts', () => {
    const { store } = watch(Puppet);
    const old = work({ id: 'job' });
    let seen;
    start(store, old.effect);
    start(
      store,
      Effect.run(() => (seen = old.status), { id: 'job', cancelInFlight: true }),
    );
    expect(seen).toBe('cancelled');
  });
});

describe('a cancelled effect', () => {
  it('delivers nothing, even if it ignores its signal', async () => {
    const { store } = watch(Puppet);
    const job = work();
    start(store, job.effect).cancel();
    job.context.send(noted('while running'));
    await job.finish();
    job.context.send(noted('after its end'));
    expect(store.state.notes).toEqual([]);
  });

  it('delivers nothing from its abort listener', () => {
    const { store } = watch(Puppet);
    const job = work();
    const handle = start(store, job.effect);
    job.context.signal.addEventListener('abort', () => job.context.send(noted('bye')));
    handle.cancel();
    expect(store.state.notes).toEqual([]);
  });

  it('delivers nothing that it had queued', () => {
    const { store } = watch(Puppet);
    const body = ({ send }) => {
      send(noted('stale'));
      return new Promise(() => {});
    };
    start(store, Effect.merge(Effect.run(body, { id: 'job' }), Effect.cancel('job'), note('end')));
    expect(store.state.notes).toEqual(['end']);
  });

  it('has whatever it throws dropped, and its `catch` skipped', async () => {
    const { store } = watch(Puppet);
    const recover = vi.fn();
    const jobs = [work({ catch: recover }), work()];
    for (const job of jobs) {
      start(store, job.effect).cancel();
      await job.fail(new Error('boom'));
    }
    expect(recover).not.toHaveBeenCalled();
  });

  it('is woken from `sleep` by an AbortError', async () => {
    const { store } = watch(Puppet);
    const job = work();
    const handle = start(store, job.effect);
    const sleeping = job.context.sleep(3_600_000);
    handle.cancel();
    await expect(sleeping).rejects.toMatchObject({ name: 'AbortError' });
  });

  it('has an aborted signal though it first looks at it afterwards', async () => {
    const { store } = watch(Puppet);
    let aborted;
    const body = async (context) => {
      await null;
      ({ aborted } = context.signal);
    };
    start(store, Effect.run(body)).cancel();
    await settle();
    expect(aborted).toBe(true);
  });
});
