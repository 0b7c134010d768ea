import { afterAll, describe, expect, it, vi } from 'vitest';

// Detent reads NODE_ENV when it is loaded.
vi.stubEnv('NODE_ENV', 'production');
afterAll(() => void vi.unstubAllEnvs());
const { dependency, Effect, popAll } = await import('detent');
const { App, Facts, Todo } = await import('./fixtures/features');
const { change, family, note, noted, Puppet, start } = await import('./fixtures/puppet');
const { thrownBy, watch } = await import('./fixtures/watch');
const { settle, work } = await import('./fixtures/work');

const explode = () => JSON.parse('');

describe('a production build', () => {
  it.each([
    ['unknown-action', (store) => store.dispatch({ type: 'nope' })],
    ['invalid-action', (store) => store.dispatch(undefined)],
    ['missing-child', (store) => store.dispatch({ type: 'rows.incremented', ids: ['z'] })],
    ['send-in-reducer', (store) => change(store, () => store.send.incremented())],
    ['reducer-threw', (store) => start(store, Effect.send(Puppet.actions.did(explode)))],
    ['subscriber-threw', (store) => store.subscribe(explode) && store.send.incremented()],
    ['effect-threw', (store) => start(store, Effect.run(explode))],
    ['draft-escaped', (store) => store.send.did((state) => Effect.run(() => state.count))],
    [
      'late-send',
      (store) =>
        start(
          store,
          Effect.run(({ send }) => void settle().then(() => send(noted(1)))),
        ),
    ],
    ['nothing-to-dismiss', (store) => start(store, Effect.dismiss())],
    ['duplicate-id', (store) => change(store, (state) => state.rows.push(Puppet.state('a')))],
    ['invalid-id', (store) => change(store, (state) => state.rows.push(Puppet.state(null)))],
    ['invalid-state', (store) => change(store, (state) => (state.rows = null))],
    [
      'unimplemented-dependency',
      (store) =>
        start(
          store,
          Effect.run(({ deps }) => deps.get(Facts).fetch(1)),
        ),
    ],
  ])('reports %s with a short message', async (code, provoke) => {
    const { store, reported } = watch(family(), { context: 'test' });
    store.scope('rows', 'a');
    provoke(store);
    await settle();
    const { message } = reported(code);
    expect(message).toMatch(new RegExp(`^Family: ${code}`));
    expect(message.length).toBeLessThan(120);
  });

  const Loop = dependency('Loop', { live: (deps) => deps.get(Loop) });
  it.each([
    ['unknown-scope', (store) => store.scope('nope')],
    ['invalid-effect', (store) => start(store, {})],
    ['dependency-cycle', (store) => store.send.did((_, { deps }) => deps.get(Loop))],
  ])('throws %s with a short message', (code, provoke) => {
    const message = expect.stringMatching(`^Puppet: ${code}`);
    expect(thrownBy(() => provoke(watch(Puppet).store))).toMatchObject({ code, message });
  });

  it('gives `until` the same code', async () => {
    const waiting = watch(Puppet).store.until(() => false, { timeout: 0 });
    await expect(waiting).rejects.toMatchObject({ code: 'until-timeout' });
  });

  it('still refuses a `set` of a key that is not bindable', () => {
    const { store, reported } = watch(Todo, { state: Todo.state('a') });
    store.send.set({ done: true });
    reported('invalid-payload');
  });

  it('still reports a stack whose ids would repeat', () => {
    const rewind = ({ path }, { type }) => {
      if (type !== 'clearTapped') return;
      popAll(path);
      path.nextId = 0;
    };
    const { store, reported } = watch(App.after(rewind));
    store.dispatch(App.actions.path.push({ case: 'counter', state: store.state.header }));
    store.send.clearTapped();
    reported('stack-id-reused');
  });

  it('freezes the first state, later states and payloads', () => {
    const { store } = watch(family());
    expect(Object.isFrozen(store.state.rows[1].notes)).toBe(true);
    start(store.scope('rows', 'a'), note({ inner: {} }));
    const { rows } = store.state;
    for (const part of [store.state, rows, rows[0], rows[0].notes[0].inner]) {
      expect(Object.isFrozen(part)).toBe(true);
    }
  });

  it('ends a row that it had not looked at before', () => {
    const { store } = watch(family());
    const job = work();
    change(store, (state) => state.rows.reverse());
    store.dispatch(
      family()
        .actions.rows('a')
        .did(() => job.effect),
    );
    change(store, (state) => state.rows.pop());
    expect(job.status).toBe('cancelled');
  });
});
