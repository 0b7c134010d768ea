import { Effect } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { nodeOf } from '../src/store/store';
import { change, family, Puppet } from './fixtures/puppet';
import { watch } from './fixtures/watch';

const drafted = vi.hoisted(() => []);
vi.mock('immer', async (original) => {
  const immer = await original();
  class Immer extends immer.Immer {
    constructor() {
      super();
      const { produce } = this;
      this.produce = (base, recipe) => drafted.push(base.id) && produce(base, recipe);
    }
  }
  return { ...immer, Immer };
});

const ROWS = 200;

/** A store of many rows, each with rows of its own, which count how often they are looked at. */
function crowded(Parent) {
  const looks = { rows: 0, below: 0 };
  let ids = 0;
  // A frozen value is taken as it is, so the proxy stays in the state.
  const counted = (value, kind) =>
    new Proxy(Object.freeze(value), {
      get(target, key) {
        looks[kind]++;
        if (key === 'id') ids++;
        return target[key];
      },
    });
  const leaf = (id) => counted({ id, count: 0, notes: Object.freeze([]) }, 'below');
  const row = (id) => {
    const children = { header: leaf(0), rows: Object.freeze([leaf(0), leaf(1)]), sheet: null };
    return counted({ id, count: 0, notes: Object.freeze([]), ...children }, 'rows');
  };
  const rows = Array.from({ length: ROWS }, (_, id) => row(id));
  const { store } = watch(Parent, { state: { ...Parent.state('root'), rows } });
  expect(store.state.rows[9]).toBe(rows[9]);
  const edited = store.scope('rows', 100);
  edited.send.incremented();

  function costOf(act) {
    Object.assign(looks, { rows: 0, below: 0 });
    drafted.length = 0;
    act();
    return { ...looks, drafted: [...drafted] };
  }
  function idsReadBy(act) {
    ids = 0;
    act();
    return ids;
  }
  return { store, edited, costOf, idsReadBy };
}

describe('a row’s action', () => {
  it('drafts that row alone, and looks at no other', () => {
    const { edited, costOf } = crowded(family({ rows: { noted() {} } }, family()));
    expect(costOf(edited.send.incremented)).toEqual({ rows: 0, below: 0, drafted: [100] });
  });

  it('drafts an ancestor that has a listener for it', () => {
    const { edited, costOf } = crowded(family({ rows: { incremented() {} } }, family()));
    expect(costOf(edited.send.incremented).drafted).toEqual([100, 'root']);
  });

  it('does not draft an ancestor whose `onChange` saw no change', () => {
    const { edited, costOf } = crowded(
      family({}, family()).onChange(
        (s) => s.count,
        () => {},
      ),
    );
    expect(costOf(edited.send.incremented).drafted).toEqual([100]);
  });

  it('assembles no list until somebody reads it, and then once', () => {
    const { store, edited } = crowded(family({}, family()));
    store.subscribe(() => {});
    // Whatever way the list is copied, the copy has to be frozen.
    const freeze = vi.spyOn(Object, 'freeze');
    const listsMade = () => freeze.mock.calls.filter(([value]) => value?.length === ROWS).length;
    for (let sent = 0; sent < 10; sent++) edited.send.incremented();
    expect([edited.state.count, listsMade()]).toEqual([11, 0]);
    expect([store.state.rows[100].count, store.state.count, listsMade()]).toEqual([11, 0, 1]);
    freeze.mockRestore();
  });

  it('makes a read of the whole state look at no other row', () => {
    const { store, costOf } = crowded(family({}, family()));
    expect(costOf(() => store.state)).toEqual({ rows: 0, below: 0, drafted: [] });
  });
});

describe('a parent’s edit, with the checks of a development build,', () => {
  it('looks at no row if it leaves the list alone', () => {
    const { store, costOf } = crowded(family({}, family()));
    expect(costOf(store.send.incremented)).toEqual({ rows: 0, below: 0, drafted: ['root'] });
  });

  it.each([
    ['edits one', (state) => (state.rows[100].count = 50)],
    ['adds one', (state) => state.rows.push({ ...family().state('new'), sheet: Puppet.state() })],
    ['removes one', (state) => state.rows.pop()],
  ])('looks inside no untouched row if it %s', (_, edit) => {
    const { store, costOf } = crowded(family({}, family()));
    expect(costOf(() => change(store, edit)).below).toBeLessThan(10);
  });
});

describe('a parent’s edit of a list', () => {
  it.each([
    ['edits a row', (state) => (state.rows[100].count = 50)],
    ['adds a row', (state) => state.rows.push(family().state('new'))],
    ['removes the last row', (state) => state.rows.pop()],
    ['removes a row near the end', (state) => state.rows.splice(-2, 1)],
    ['replaces a row', (state) => (state.rows[100] = family().state('new'))],
    ['swaps two rows', ({ rows }) => ([rows[3], rows[150]] = [rows[150], rows[3]])],
  ])('asks no other row for its id if it %s', (_, edit) => {
    const { store, idsReadBy } = crowded(family({}, family()));
    expect(idsReadBy(() => change(store, edit))).toBeLessThan(30);
  });
});

describe('what the store keeps', () => {
  it('lists a changed row once, however often it changes before a read', () => {
    const { store, edited } = crowded(family({}, family()));
    for (let sent = 0; sent < 10; sent++) edited.send.incremented();
    expect(nodeOf(store).child('rows').stale).toHaveLength(1);
  });

  it('holds nothing of an effect that has ended, at any level', async () => {
    const { store, edited } = crowded(family({}, family()));
    const held = () => [edited, store].map((each) => nodeOf(each).jobs.byId.size);
    const { finished } = edited.send.did(() => Effect.run(async () => {}, { id: 'brief' }));
    expect(held()).toEqual([1, 1]);
    await finished;
    expect(held()).toEqual([0, 0]);
  });
});
