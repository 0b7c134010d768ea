import { action, createStore, Effect, feature, payload, Random } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { App, Counter } from './fixtures/features';
import { change, family, note, noted, Puppet, start } from './fixtures/puppet';
import { thrownBy, watch } from './fixtures/watch';
import { hasResolved, work } from './fixtures/work';

const boom = new Error('boom');
const explode = () => {
  throw boom;
};

describe('sending', () => {
  it('changes the state before it returns', () => {
    const { store } = watch(Counter);
    store.send.incremented();
    store.dispatch(Counter.actions.incremented());
    expect(store.state).toEqual({ count: 2, fact: null });
  });

  it('reduces the actions that arrive meanwhile breadth first', () => {
    const { store } = watch(Puppet);
    const branch = (name) =>
      Effect.send(
        Puppet.actions.did((state) => {
          state.notes.push(name);
          return note(`${name}’s child`);
        }),
      );
    start(store, Effect.merge(branch('left'), branch('right')));
    expect(store.state.notes).toEqual(['left', 'right', 'left’s child', 'right’s child']);
  });

  it.each([
    ['Effect.send', (next) => Effect.send(next)],
    ['a run', (next) => Effect.run(({ send }) => send(next))],
  ])('gets through a chain of 100,000 actions sent by %s', async (_, sending) => {
    const { store } = watch(Puppet);
    const again = (state) => (++state.count < 100_000 ? next : undefined);
    const next = sending(Puppet.actions.did(again));
    const { finished } = store.send.did(again);
    expect(store.state.count).toBe(100_000);
    await finished;
  });

  it('stops a chain that never ends, reports it, and goes on', async () => {
    const Echo = feature({
      name: 'Echo',
      state: () => ({ count: 0 }),
      actions: { echoed: action(), incremented: action() },
    }).reduce({
      echoed: (_state, _, { actions }) => Effect.send(actions.echoed()),
      incremented: (state) => void (state.count += 1),
    });
    const issues = [];
    const store = createStore(Echo, { onIssue: (issue) => issues.push(issue) });
    await store.send.echoed().finished;
    expect(issues.map(({ code }) => code)).toEqual(['endless-chain']);
    expect(issues[0].message).toMatch(/^Echo: .*more than 1,000,000 actions.*`echoed`.*Look for/);
    store.send.incremented();
    expect(store.state.count).toBe(1);
  });

  it('starts an action’s effects before it reduces the next action', () => {
    const { store } = watch(Puppet);
    let notesAtStart;
    const look = Effect.run(async () => void (notesAtStart = store.state.notes));
    start(store, Effect.merge(note('queued'), look));
    expect(notesAtStart).toEqual([]);
    expect(store.state.notes).toEqual(['queued']);
  });

  it('reports a send from inside a reducer, and queues it', () => {
    const { store, reported } = watch(Puppet);
    change(store, (state) => {
      store.send.noted('inner');
      state.notes.push('outer');
    });
    expect(store.state.notes).toEqual(['outer', 'inner']);
    expect(reported('send-in-reducer').message).toMatch(
      /^Puppet: `noted` was sent while `did` was being reduced.*return `Effect.send\(action\)`/,
    );
  });

  it('offers view actions only, as functions that keep their identity', () => {
    const { store } = watch(Counter);
    const { incremented } = store.send;
    incremented();
    expect(store.send.incremented).toBe(incremented);
    expect(Object.keys(store.send)).toEqual(['incremented', 'factRequested']);
  });

  it('ignores the arguments of an action that has no payload', () => {
    const seen = [];
    const { store } = watch(Counter.after((_, sent) => void seen.push(sent)));
    store.send.incremented(new Event('click'));
    expect(seen).toStrictEqual([{ type: 'incremented' }]);
  });

  it('has methods that work unbound', async () => {
    const { store } = watch(App);
    const { dispatch, subscribe, scope, until, dispose } = store;
    const listener = vi.fn();
    subscribe(listener);
    dispatch(App.actions.added('a'));
    expect(listener).toHaveBeenCalledOnce();
    expect(scope('todos', 'a').state.id).toBe('a');
    expect(await until(() => true)).toBe(store.state);
    await dispose();
  });

  it('starts from a given state, or from a function of the dependencies', () => {
    expect(watch(Counter, { state: Counter.state(5) }).store.state.count).toBe(5);
    const state = (deps) => Counter.state(deps.get(Random).next());
    const dependencies = (d) => d.set(Random, { next: () => 7 });
    expect(watch(Counter, { state, dependencies }).store.state.count).toBe(7);
  });
});

describe('a handler that throws', () => {
  it('leaves the state as it was, and throws to the caller', () => {
    const { store } = watch(Puppet);
    const before = store.state;
    expect(thrownBy(() => change(store, (state) => explode((state.count = 1))))).toBe(boom);
    expect(store.state).toBe(before);
    store.send.incremented();
    expect(store.state.count).toBe(1);
  });

  it.each([
    ['a listener', family({ rows: { did: explode } })],
    ['an `after`', family().after(explode)],
    ['an `onChange`', family().onChange((state) => state.rows, explode)],
  ])('undoes the child’s change and starts no effect, if it is %s', (_, Parent) => {
    const { store, log } = watch(Parent);
    const row = store.scope('rows', 'a');
    const [before, listener, job] = [store.state, vi.fn(), work()];
    row.subscribe(listener);
    const send = () =>
      row.send.did((state) => {
        state.count = 1;
        return job.effect;
      });
    expect(thrownBy(send)).toBe(boom);
    expect(store.state).toBe(before);
    expect(row.state).toBe(before.rows[0]);
    expect(job.status).toBe('not started');
    expect(listener).not.toHaveBeenCalled();
    expect(log).toEqual([]);
  });

  it('does not end a child that an earlier handler of that action removed', () => {
    const { store } = watch(family().after((state) => void (state.rows.length || explode())));
    const job = work();
    const row = store.scope('rows', 'a');
    start(row, job.effect);
    expect(() => change(store, (state) => (state.rows = []))).toThrow(boom);
    expect(job.status).toBe('running');
    expect(store.scope('rows', 'a')).toBe(row);
  });

  it('is reported if an effect sent the action, and the queue goes on', () => {
    const { store, reported } = watch(Puppet);
    start(store, Effect.merge(Effect.send(Puppet.actions.did(explode)), note('next')));
    const issue = reported('reducer-threw');
    expect(issue.message).toMatch(/^Puppet: a handler of `did` threw.*boom.*Fix the handler/);
    expect(issue.cause).toBe(boom);
    expect(store.state.notes).toEqual(['next']);
  });

  it('does not throw into the effect that sent the action', () => {
    const { store, reported } = watch(Puppet);
    const job = work();
    start(store, job.effect);
    job.context.send(Puppet.actions.did(explode));
    reported('reducer-threw');
    job.context.send(noted('still here'));
    expect(store.state.notes).toEqual(['still here']);
  });

  it('is reported if the action had to wait in the queue, where its sender cannot catch', () => {
    const { store, reported } = watch(Puppet);
    store.subscribe(() => store.send.did(explode));
    store.send.incremented();
    reported('reducer-threw');
  });

  it.each([undefined, null, 'text'])('may throw %s', (value) => {
    const { store } = watch(Puppet);
    const send = () =>
      store.send.did(() => {
        throw value;
      });
    expect(thrownBy(send)).toBe(value);
  });
});

describe('a handler that returns no Effect', () => {
  it('may return a primitive, as `(state) => state.count++` does', () => {
    const { store } = watch(Puppet);
    store.send.did((state) => ++state.count);
    expect(store.state.count).toBe(1);
  });

  it.each([
    ['a promise', async () => {}, '[object Promise]'],
    ['an action', () => noted('x'), '[object Object]'],
    ['a merge of something else', () => Effect.merge(Effect.none, 3), '3'],
    ['a debounce with no id', () => Effect.run(() => {}, { debounce: 0 }), 'with no id'],
    ['a throttle with no id', () => Effect.run(() => {}, { throttle: 5 }), 'with no id'],
    ['a cancel with no id', () => Effect.cancel(undefined), 'a cancel with no id'],
  ])('fails as a whole when it returns %s', (_, result, words) => {
    const { store } = watch(Puppet);
    const error = thrownBy(() => store.send.did((state) => result((state.count = 1))));
    expect(error.code).toBe('invalid-effect');
    expect(error.message).toMatch(/^Puppet: a handler of `did` returned .*in `Effect.send`/);
    expect(error.message).toContain(`${words}, which is not an Effect`);
    expect(store.state.count).toBe(0);
  });
});

describe('dispatch', () => {
  it('reports an unknown type, and suggests the nearest', async () => {
    const { store, reported, log } = watch(App);
    const before = store.state;
    const { finished } = store.dispatch({ type: 'header.incremnted' });
    expect(reported('unknown-action').message).toMatch(
      /^App: there is no action `header.incremnted`. Did you mean `header.incremented`\? Nothing/,
    );
    expect(store.state).toBe(before);
    expect(log).toEqual([]);
    expect(await hasResolved(finished)).toBe(true);
  });

  it.each(['', 'header', 'header.', 'added.more', 'toString', 'constructor', '__proto__'])(
    'knows no action of the type "%s"',
    (type) => {
      const { store, reported } = watch(App);
      store.dispatch({ type });
      reported('unknown-action');
    },
  );

  it.each([
    ['a row', App.actions.todos('nobody').deleteRequested()],
    ['an optional child', App.actions.destination.confirm.deleteConfirmed()],
    ['a stack entry', App.actions.path(4).counter.incremented()],
    ['a row, with no id given', { type: 'todos.toggled' }],
  ])('reports an action for %s that is not there, and runs no parent', (_, sent) => {
    const after = vi.fn();
    const { store, reported } = watch(App.after(after));
    const before = store.state;
    store.dispatch(sent);
    const { message } = reported('missing-child');
    expect(message).toContain(`App: \`${sent.type}\` is for a child that is not there`);
    expect(message).toContain('send through `store.scope(...)`');
    expect(store.state).toBe(before);
    expect(after).not.toHaveBeenCalled();
  });

  it('reports an action for another case than the one that is there', () => {
    const { store, reported } = watch(App);
    store.send.clearTapped();
    store.dispatch(App.actions.destination.edit.saveTapped());
    reported('missing-child');
  });

  it.each([undefined, null, 'added', {}, { type: 1 }, { type: 'todos.toggled', ids: 'a' }])(
    'reports %j, which is no action',
    (given) => {
      const { store, reported } = watch(App);
      store.dispatch(given);
      expect(reported('invalid-action').message).toMatch(/^App: .*not an action.*Call the creator/);
    },
  );

  it('reports a creator that was not called', () => {
    const { store, reported } = watch(Counter);
    store.dispatch(Counter.actions.incremented);
    reported('invalid-action');
    expect(store.state.count).toBe(0);
  });
});

describe('a payload with a schema', () => {
  const form = (schema) =>
    feature({
      name: 'Form',
      state: () => ({ value: null }),
      actions: { entered: payload(schema) },
    }).reduce({ entered: (state, value) => void (state.value = value) });

  it('is refused by dispatch, with the path of the problem', () => {
    const { store, reported } = watch(form(z.object({ age: z.number() })));
    store.dispatch({ type: 'entered', payload: { age: 'ten' } });
    expect(reported('invalid-payload').message).toMatch(
      /^Form: the payload of `entered` was refused: age: .*Nothing changed/,
    );
    expect(store.state.value).toBeNull();
  });

  it('reaches the handler as it was sent, never transformed', () => {
    const { store } = watch(form(z.string().transform((text) => text.length)));
    store.dispatch({ type: 'entered', payload: 'four' });
    expect(store.state.value).toBe('four');
  });

  it('is refused if the schema is asynchronous', () => {
    const { store, reported } = watch(form(z.string().refine(async () => true)));
    store.dispatch({ type: 'entered', payload: 'text' });
    expect(reported('invalid-payload').message).toContain('must be synchronous');
  });
});

describe('issues', () => {
  it('go to console.error by default', () => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {});
    createStore(Counter).dispatch({ type: 'nope' });
    expect(error.mock.calls).toMatchObject([[{ code: 'unknown-action' }]]);
    error.mockRestore();
  });

  it('do not jam the store when `onIssue` throws', () => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {});
    const store = createStore(Puppet, { onIssue: explode });
    try {
      start(store, Effect.send({ type: 'nope' }));
    } catch (thrown) {
      expect(thrown).toBe(boom);
    }
    store.send.incremented();
    expect(store.state.count).toBe(1);
    error.mockRestore();
  });
});
