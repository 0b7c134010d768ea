import { Effect } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { Counter } from './fixtures/features';
import { family, note, noted, Puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { hasResolved, settle, statuses, work } from './fixtures/work';

const boom = new Error('boom');

describe('an effect', () => {
  it('is plain data, and making one runs nothing', () => {
    const run = vi.fn();
    expect(Effect.concat(Effect.run(run, { id: 1 }), Effect.merge(Effect.cancel(1)))).toEqual({
      kind: 'concat',
      effects: [
        { kind: 'run', run, id: 1 },
        { kind: 'merge', effects: [{ kind: 'cancel', id: 1 }] },
      ],
    });
    expect(run).not.toHaveBeenCalled();
  });

  it('sends its result back to the feature', async () => {
    const { store } = watch(Counter, { state: Counter.state(4) });
    await store.send.factRequested().finished;
    expect(store.state.fact).toBe('live 4');
  });

  it('sends to the child that returned it', () => {
    const { store, log } = watch(family());
    const job = work();
    start(store.scope('rows', 'b'), Effect.merge(note('first'), job.effect));
    job.context.send(noted('second'));
    expect(store.state.rows.map((row) => row.notes)).toEqual([[], ['first', 'second']]);
    expect(log).toEqual(['rows.did', 'rows.noted', 'rows.noted']);
  });

  it('can be returned many times', () => {
    const { store } = watch(Puppet);
    const effect = Effect.concat(note('a'), note('b'));
    start(store, effect);
    start(store, effect);
    expect(store.state.notes).toEqual(['a', 'b', 'a', 'b']);
  });
});

describe('merge', () => {
  it('starts its parts left to right, without waiting', () => {
    const { store } = watch(Puppet);
    const started = [];
    const part = (name) => Effect.run(() => new Promise(() => started.push(name)));
    start(store, Effect.merge(part(1), Effect.merge(part(2), part(3)), Effect.none, part(4)));
    expect(started).toEqual([1, 2, 3, 4]);
  });

  it('goes on when a part throws at once', async () => {
    const { store, reported } = watch(Puppet);
    const failing = Effect.run(() => {
      throw boom;
    });
    start(store, Effect.merge(failing, note('next')));
    await settle();
    reported('effect-threw');
    expect(store.state.notes).toEqual(['next']);
  });
});

describe('concat', () => {
  it.each([
    ['finished', (job) => job.finish()],
    ['failed', (job) => job.fail(boom)],
    ['was cancelled by its id', (_, store) => start(store, Effect.cancel('first'))],
  ])('starts a part when the one before has %s', async (_, end) => {
    const { store } = watch(Puppet);
    const [first, second] = [work({ id: 'first', catch() {} }), work()];
    start(store, Effect.concat(first.effect, second.effect));
    await settle();
    expect(second.status).toBe('not started');
    end(first, store);
    await settle();
    expect(second.status).toBe('running');
  });

  it('waits for the whole of a merge', async () => {
    const { store } = watch(Puppet);
    const [left, right, last] = [work(), work(), work()];
    start(store, Effect.concat(Effect.merge(left.effect, right.effect), last.effect));
    await right.finish();
    expect(last.status).toBe('not started');
    await left.finish();
    expect(last.status).toBe('running');
  });

  it('waits for `catch`', async () => {
    const { store } = watch(Puppet);
    let recover;
    const first = work({ catch: () => new Promise((resolve) => (recover = resolve)) });
    const second = work();
    start(store, Effect.concat(first.effect, second.effect));
    await first.fail(boom);
    expect(second.status).toBe('not started');
    recover();
    await settle();
    expect(second.status).toBe('running');
  });

  it('does not wait for the effects of an action that a part sends', () => {
    const { store } = watch(Puppet);
    const [sent, next] = [work(), work()];
    start(store, Effect.concat(Effect.send(Puppet.actions.did(() => sent.effect)), next.effect));
    expect(statuses(sent, next)).toEqual(['running', 'running']);
  });

  it('passes over empty parts', async () => {
    const { store } = watch(Puppet);
    const effect = Effect.concat(Effect.none, Effect.merge(), Effect.concat(), note('end'));
    expect(await hasResolved(start(store, effect).finished)).toBe(true);
    expect(store.state.notes).toEqual(['end']);
  });

  it('gets through 20,000 parts', async () => {
    const { store } = watch(Puppet);
    const parts = Array(20_000).fill(Effect.send(Puppet.actions.incremented()));
    await start(store, Effect.concat(...parts)).finished;
    expect(store.state.count).toBe(20_000);
  });
});

describe('an error in an effect', () => {
  it('goes to `catch`, which can send', async () => {
    const { store } = watch(Puppet);
    const job = work({ catch: (error, { send }) => send(noted(error.message)) });
    start(store, job.effect);
    await job.fail(boom);
    expect(store.state.notes).toEqual(['boom']);
  });

  it('goes to `catch` when the body throws at once', async () => {
    const { store } = watch(Puppet);
    const body = () => {
      throw boom;
    };
    await start(store, Effect.run(body, { catch: (error, { send }) => send(noted(error)) }))
      .finished;
    expect(store.state.notes).toEqual([boom]);
  });

  it('is reported once if there is no `catch`, with the action that started it', async () => {
    const { store, reported } = watch(family());
    const job = work();
    start(store.scope('rows', 'a'), job.effect);
    store.send.incremented();
    await job.fail(boom);
    const issue = reported('effect-threw');
    expect(issue.message).toMatch(/^\w+: an effect of `rows.did` threw: Error: boom.*`catch`/);
    expect(issue.cause).toBe(boom);
  });

  it('is reported if `catch` throws too', async () => {
    const { store, reported } = watch(Puppet);
    const second = new Error('second');
    const job = work({ catch: () => Promise.reject(second) });
    start(store, job.effect);
    await job.fail(boom);
    expect(reported('effect-threw').cause).toBe(second);
  });

  it('is reported if it is an AbortError that its own signal did not cause', async () => {
    const { store, reported } = watch(Puppet);
    const job = work();
    start(store, job.effect);
    await job.fail(AbortSignal.abort().reason);
    reported('effect-threw');
  });

  it('is reported if it is the cancellation of another effect', async () => {
    const { store, reported } = watch(Puppet);
    const [cancelled, job] = [work(), work()];
    start(store, cancelled.effect).cancel();
    start(store, job.effect);
    await job.fail(cancelled.context.signal.reason);
    reported('effect-threw');
  });

  it.each([undefined, null, Object.create(null), Symbol('odd')])(
    'is reported whatever was thrown (%#)',
    async (thrown) => {
      const { store, reported } = watch(Puppet);
      const job = work();
      start(store, job.effect);
      await job.fail(thrown);
      reported('effect-threw');
    },
  );
});

describe('a send after the body has returned', () => {
  it('is reported, and dropped', async () => {
    const { store, reported } = watch(Puppet);
    const job = work();
    start(store, job.effect);
    await job.finish();
    job.context.send(noted('late'));
    expect(reported('late-send').message).toMatch(
      /^Puppet: an effect of `did` sent `noted` after its body had returned.*Await the work/,
    );
    expect(store.state.notes).toEqual([]);
  });

  it('is reported if the body forgot to await a promise', async () => {
    const { store, reported } = watch(Puppet);
    const body = ({ send }) => void settle().then(() => send(noted('late')));
    start(store, Effect.run(body));
    await settle();
    reported('late-send');
  });
});
