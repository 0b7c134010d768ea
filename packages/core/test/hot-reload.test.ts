import { action, each, Effect, feature, oneOf, optional, payload, replaceFeature } from 'detent';
import { parseLog, recorder } from 'detent/replay';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Session, user } from './fixtures/sharing';
import { thrownBy, watch } from './fixtures/watch';
import { work } from './fixtures/work';

/** One version of a module with a counter, and a list of them. */
function version({ by = 1, fields = {}, rowFields = {}, children = {}, edit = (row) => row } = {}) {
  const Row = edit(
    feature({
      name: 'Row',
      state: (id) => ({ id, count: 0, ...rowFields }),
      actions: { tapped: action(), did: payload(), ...(by > 1 && { added: action() }) },
    }).reduce({
      tapped: (state) => void (state.count += by),
      did: (_, work) => work(),
      ...(by > 1 && { added: (state) => void (state.count = -1) }),
    }),
  );
  return feature({
    name: 'App',
    state: () => ({ rows: [Row.state(1), Row.state(2)], ...fields }),
    actions: { did: payload() },
    children: { rows: each(Row), ...children },
  }).reduce({ did: (state, work) => void work(state) });
}

function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn.mock.calls;
}

describe('replaceFeature', () => {
  it('keeps the state, the scopes and the subscribers, and runs the new handlers', () => {
    const { store } = watch(version());
    const row = store.scope('rows', 1);
    const { tapped } = row.send;
    const heard = vi.fn();
    row.subscribe(heard);
    tapped();
    const before = store.state;

    replaceFeature(store, version({ by: 10 }));
    expect([store.state === before, store.scope('rows', 1) === row]).toEqual([true, true]);
    tapped();
    expect([row.state.count, heard.mock.calls.length]).toEqual([11, 2]);
    row.send.added();
    expect(row.state.count).toBe(-1);
  });

  it('gives new keys their first values, at any depth, and says nothing', () => {
    const said = warnings();
    const { store } = watch(version({ fields: { filter: { text: '' }, note: 'x' } }));
    store.send.did((state) => ((state.filter.text = 'a'), delete state.note));
    const heard = vi.fn();
    store.subscribe(heard);
    const fields = { filter: { text: '', order: 'up' }, note: 'x', session: Session.state() };
    replaceFeature(
      store,
      version({ fields, rowFields: { tags: [] }, children: { session: Session } }),
    );
    expect(store.state).toEqual({
      rows: [1, 2].map((id) => ({ id, count: 0, tags: [] })),
      filter: { text: 'a', order: 'up' },
      session: Session.state(),
    });
    store.scope('session').send.visited();
    expect([Object.isFrozen(store.state.filter), heard.mock.calls.length, said]).toEqual([
      true,
      2,
      [],
    ]);
  });

  it('starts afresh what no longer fits, with one line that says so, and keeps the rest', () => {
    const said = warnings();
    const withSheet = (name, tags) =>
      version({
        fields: { tags, sheet: null },
        children: { sheet: optional(oneOf({ [name]: Session })) },
      });
    const { store } = watch(withSheet('old', ''));
    store.send.did((state) => (state.sheet = { case: 'old', state: Session.state() }));
    store.scope('rows', 2).send.tapped();
    const job = work();
    store.scope('sheet', 'old').send.did(() => job.effect);

    replaceFeature(store, withSheet('renamed', []));
    expect(store.state).toMatchObject({ tags: [], sheet: null, rows: [{}, { count: 1 }] });
    expect(job.status).toBe('cancelled');
    expect(said).toEqual([
      ['App: state.tags, state.sheet no longer fitted the code, and started afresh.'],
    ]);
  });

  it('starts subscriptions again with the new code, and lets other effects finish', () => {
    const [first, second, other] = [work(), work(), work()];
    const subscribing = (job, by) =>
      version({
        by,
        edit: (Row) =>
          Row.subscription(
            ({ id }) => id === 1,
            () => job.effect,
          ),
      });
    const { store } = watch(subscribing(first, 1));
    store.scope('rows', 2).send.did(() => other.effect);
    replaceFeature(store, subscribing(second, 10));
    expect([first, second, other].map(({ status }) => status)).toEqual([
      'cancelled',
      'running',
      'running',
    ]);
    other.context.send({ type: 'tapped' });
    expect(store.state.rows[1].count).toBe(10);
  });

  it('begins a new session in a recorder', () => {
    const tape = recorder();
    const { store } = watch(version(), { plugins: [tape] });
    store.scope('rows', 1).send.tapped();
    replaceFeature(store, version({ by: 10 }));
    store.scope('rows', 1).send.tapped();
    const kinds = parseLog(tape.text()).entries.map(({ kind }) => kind);
    expect(kinds).toEqual(['header', 'action', 'header', 'action']);
  });

  it('keeps what the store holds for a feature that is run alone', () => {
    const { store } = watch(user(), { shared: { session: Session.state('Al') } });
    replaceFeature(
      store,
      user({
        session: { visited: (state, _, { shared }) => void (state.seen = shared.session.user) },
      }),
    );
    store.scope('session').send.visited();
    expect(store.state.seen).toBe('Al');
  });

  it('changes nothing for a module that failed to load, or a feature that cannot run', () => {
    const { store } = watch(version());
    replaceFeature(store, undefined);
    expect(thrownBy(() => replaceFeature(store, user())).code).toBe('missing-shared');
    store.scope('rows', 1).send.did(() => Effect.send({ type: 'tapped' }));
    expect(store.state.rows[0].count).toBe(1);
  });
});
