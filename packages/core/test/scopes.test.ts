import { describe, expect, it, vi } from 'vitest';
import { App } from './fixtures/features';
import { places } from './fixtures/places';
import { change, family, Puppet, start } from './fixtures/puppet';
import { thrownBy, watch } from './fixtures/watch';
import { hasResolved, statuses, work } from './fixtures/work';

describe.each(places)('the scope of $name', (place) => {
  it('is the same object while the child lives, and shows the very state its parent holds', () => {
    const { store } = watch(place.parent());
    const child = store.scope(...place.path);
    child.send.incremented();
    expect(child.state).toBe(place.reach(store.state));
    change(store, (state) => (place.reach(state).count += 10));
    expect(store.scope(...place.path)).toBe(child);
    expect(child.state).toBe(place.reach(store.state));
    expect(child.state.count).toBe(11);
  });

  it('sends under the child’s full name', () => {
    const seen = [];
    const { store } = watch(place.parent().after((_, action) => void seen.push(action)));
    store.scope(...place.path).dispatch(Puppet.actions.noted('hello'));
    const ids = place.ids.length ? { ids: place.ids } : {};
    expect(seen).toStrictEqual([{ type: place.type('noted'), payload: 'hello', ...ids }]);
  });

  it.for(place.removals)('keeps its last state and drops sends once it has gone (%#)', (slot) => {
    const { store, log } = watch(place.parent());
    const child = store.scope(...place.path);
    child.send.incremented();
    change(store, (state) => (state.slot = slot));
    expect(store.scope(...place.path)).toBeNull();
    child.send.incremented();
    child.dispatch(Puppet.actions.incremented());
    expect(child.state.count).toBe(1);
    expect(log).toEqual([place.type('incremented'), 'did']);
  });
});

describe('a scope', () => {
  it.each([
    [['rows', 'a'], (state, child) => (state.rows = child ? [child] : [])],
    [['sheet'], (state, child) => (state.sheet = child)],
  ])('on %j stays dead when a new child takes the place', async (path, put) => {
    const { store } = watch(family());
    const old = store.scope(...path);
    const [last, listener] = [old.state, vi.fn()];
    change(store, (state) => put(state, null));
    old.subscribe(listener);
    change(store, (state) => put(state, Puppet.state(last.id)));
    const next = store.scope(...path);
    expect(await hasResolved(old.send.noted('stale').finished)).toBe(true);
    next.send.incremented();
    expect(next).not.toBe(old);
    expect(next.state).toMatchObject({ count: 1, notes: [] });
    expect(old.state).toBe(last);
    expect(listener).not.toHaveBeenCalled();
  });

  it('keeps a last state that includes what its descendants did', () => {
    const { store } = watch(family({}, family()));
    const sheet = store.scope('sheet');
    const row = sheet.scope('rows', 'b');
    row.send.incremented();
    change(store, (state) => (state.sheet = null));
    expect(sheet.state.rows[1].count).toBe(1);
    row.send.incremented();
    expect(row.state.count).toBe(1);
  });

  it('is the same whether it is reached in one step or in several', () => {
    const { store } = watch(family({}, family()));
    expect(store.scope('rows').scope('a').scope('sheet')).toBe(store.scope('rows', 'a', 'sheet'));
  });

  it('is null for a child that is not there', () => {
    const { store } = watch(App);
    expect(store.scope('todos', 'a')).toBeNull();
    expect(store.scope('destination')).toBeNull();
    expect(store.scope('destination', 'edit')).toBeNull();
    expect(store.scope('path', 0, 'counter')).toBeNull();
    store.send.clearTapped();
    expect(store.scope('destination', 'edit')).toBeNull();
  });

  it.each(['heder', 'toString', '__proto__'])('throws for `%s`, which is no child', (name) => {
    const error = thrownBy(() => watch(App).store.scope(name));
    expect(error.code).toBe('unknown-scope');
    expect(error.message).toBe(
      `App: there is no child \`${name}\` to scope to. Use a name from the feature’s \`children\`.`,
    );
  });

  it('cancels only its own child’s effects when it is disposed', async () => {
    const { store } = watch(family());
    const [own, sibling, parent] = [work(), work(), work()];
    start(store.scope('rows', 'a'), own.effect);
    start(store.scope('rows', 'b'), sibling.effect);
    start(store, parent.effect);
    await store.scope('rows', 'a').dispose();
    expect(statuses(own, sibling, parent)).toEqual(['cancelled', 'running', 'running']);
    store.scope('rows', 'a').send.incremented();
    expect(store.state.rows[0].count).toBe(1);
  });
});
