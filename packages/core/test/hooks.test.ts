import { Random } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { Counter } from './fixtures/features';
import { change, family, note, Puppet } from './fixtures/puppet';
import { watch } from './fixtures/watch';

describe('`after`', () => {
  it('makes a new feature, and leaves the old one as it was', () => {
    const hook = vi.fn();
    expect(Puppet.after(hook)).not.toBe(Puppet);
    watch(Puppet).store.send.incremented();
    expect(hook).not.toHaveBeenCalled();
  });

  it('runs after every action, a delegate action included', () => {
    const seen = [];
    const Watched = Counter.after((state, { type }) => void seen.push([type, state.count]));
    watch(Watched, { state: Counter.state(9) }).store.send.incremented();
    expect(seen).toEqual([
      ['incremented', 10],
      ['reachedTen', 10],
    ]);
  });

  it('sees a descendant’s action as its own feature names it, and not an ancestor’s', () => {
    const seen = [];
    const Row = family().after((_, action, { ids }) => void seen.push([action, ids]));
    const { store } = watch(family({}, Row));
    store.scope('rows', 'a', 'rows', 'b').send.noted('hi');
    change(store, (state) => (state.rows[0].count = 1));
    expect(seen).toStrictEqual([[{ type: 'rows.noted', payload: 'hi', ids: ['b'] }, ['b']]]);
  });

  it('can edit, read dependencies and return an effect', () => {
    const Lucky = Puppet.after((state, { type }, { deps }) => {
      if (type !== 'incremented') return;
      state.count += deps.get(Random).next();
      return note('drawn');
    });
    const { store } = watch(Lucky, { dependencies: (d) => d.set(Random, { next: () => 0.5 }) });
    store.send.incremented();
    expect(store.state).toMatchObject({ count: 1.5, notes: ['drawn'] });
  });
});

describe('`onChange`', () => {
  function changes(Feature, select) {
    const seen = [];
    const record = (_, value) => void seen.push(JSON.parse(JSON.stringify(value)));
    return { ...watch(Feature.onChange(select, record)), seen };
  }

  it('runs with the new value, only when the selection has changed', () => {
    const { store, seen } = changes(Puppet, (state) => state.count);
    store.send.noted('other');
    store.send.incremented();
    change(store, (state) => (state.count = 1));
    expect(seen).toEqual([1]);
  });

  it('compares by contents, so a selector may build a fresh object', () => {
    const { store, seen } = changes(family(), (state) => state.rows.map(({ id }) => ({ id })));
    store.scope('rows', 'a').send.incremented();
    change(store, (state) => state.rows.pop());
    expect(seen).toEqual([[{ id: 'a' }]]);
  });

  it('sees each change that a descendant makes', () => {
    const { store, seen } = changes(family(), (state) => state.rows[1].count);
    for (const id of ['b', 'a', 'b']) store.scope('rows', id).send.incremented();
    expect(seen).toEqual([1, 2]);
  });

  it('does not run for an ancestor’s edit, then or at the next action', () => {
    const hook = vi.fn();
    const { store } = watch(
      family(
        {},
        Puppet.onChange((state) => state.count, hook),
      ),
    );
    change(store, (state) => (state.header.count = 5));
    store.scope('header').send.noted('other');
    expect(hook).not.toHaveBeenCalled();
  });

  it('does not run again for its own edit', () => {
    const Doubling = Puppet.onChange(
      (state) => state.count,
      (state, count) => void (state.count = count * 2),
    );
    const { store } = watch(Doubling);
    store.send.incremented();
    store.send.noted('other');
    expect(store.state.count).toBe(2);
  });

  it('sees the edits of the hooks that were added before it', () => {
    const { store, seen } = changes(
      Puppet.after((state) => void state.count++),
      (s) => s.count,
    );
    store.send.noted('other');
    expect(seen).toEqual([1]);
  });

  it('runs in the order in which the hooks were added', () => {
    const mark = (name) => (state) => void state.notes.push(name);
    const { store } = watch(Puppet.onChange((s) => s.count, mark('first')).after(mark('second')));
    store.send.incremented();
    expect(store.state.notes).toEqual(['first', 'second']);
  });

  it('tells Dates, Maps and Sets apart by their contents', () => {
    const { store, seen } = changes(Puppet, (state) => state.value ?? null);
    const values = [1, 1, 2].flatMap((n) => [[new Date(n), new Map(), new Set()]]);
    values.push(
      [new Date(2), new Map([[1, 1]]), new Set()],
      [new Date(2), new Map([[1, 1]]), new Set([1])],
    );
    for (const value of values) change(store, (state) => (state.value = value));
    expect(seen).toHaveLength(4);
  });
});

describe('onChange, given a selection that is built afresh,', () => {
  const loop = () => {
    const value = {};
    return Object.assign(value, { value });
  };

  it.each([
    ['the same Date', () => new Date(1), () => new Date(1), 0],
    ['the same Set', () => new Set([1]), () => new Set([1]), 0],
    ['another Date', () => new Date(1), () => new Date(2), 1],
    ['a Set with a member more', () => new Set([1]), () => new Set([1, 2]), 1],
    ['an object with a key more', () => ({ a: 1 }), () => ({ a: 1, b: 2 }), 1],
    ['an array for an object', () => ({}), () => [], 1],
    ['a Map for a Set', () => new Set(), () => new Map(), 1],
    ['a cycle', loop, loop, 1],
  ])('is right about %s', (_, before, after, runs) => {
    const handler = vi.fn();
    const { store } = watch(Puppet.onChange(({ count }) => (count ? after() : before()), handler));
    store.send.incremented();
    expect(handler).toHaveBeenCalledTimes(runs);
  });
});
