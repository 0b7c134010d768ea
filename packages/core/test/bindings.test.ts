import { each, feature } from 'detent';
import { describe, expect, it } from 'vitest';
import { Todo } from './fixtures/features';
import { puppet } from './fixtures/puppet';
import { watch } from './fixtures/watch';

const form = (handlers = {}) =>
  feature({
    name: 'Form',
    state: () => ({ id: 0, title: '', tags: [], admin: false, seen: null }),
    bindable: ['title', 'tags'],
  }).reduce(handlers);

describe('`set`', () => {
  it('writes the keys that it is given, with no handler', () => {
    const { store } = watch(form());
    store.send.set({ title: 'Hello' });
    store.send.set({ tags: ['a'] });
    expect(store.state).toMatchObject({ title: 'Hello', tags: ['a'] });
  });

  it('runs its handler after the write', () => {
    const { store } = watch(
      form({ set: (state, fields) => void (state.seen = [state.title, fields]) }),
    );
    store.send.set({ title: 'Hello' });
    expect(store.state.seen).toEqual(['Hello', { title: 'Hello' }]);
  });

  it('lets its handler edit what was written', () => {
    const { store } = watch(form({ set: (state) => void state.tags.sort() }));
    store.send.set({ tags: ['b', 'a'] });
    expect(store.state.tags).toEqual(['a', 'b']);
  });

  it('writes nothing if its handler throws', () => {
    const { store } = watch(form({ set: () => JSON.parse('') }));
    expect(() => store.send.set({ title: 'Hello' })).toThrow(SyntaxError);
    expect(store.state.title).toBe('');
  });

  it('keeps the state object when the value is the same', () => {
    const { store } = watch(form());
    const before = store.state;
    store.send.set({ title: '' });
    expect(store.state).toBe(before);
  });

  it('is seen by `onChange`, and by a parent', () => {
    const Row = form().onChange(
      (state) => state.title,
      (state, title) => void (state.seen = title),
    );
    const List = puppet('List', {
      state: () => ({ rows: [Row.state()] }),
      children: { rows: each(Row) },
      listeners: { rows: { set: (state, fields, { ids }) => void state.notes.push(ids, fields) } },
    });
    const { store } = watch(List);
    store.scope('rows', 0).send.set({ title: 'Hello' });
    expect(store.state).toMatchObject({
      rows: [{ seen: 'Hello' }],
      notes: [[0], { title: 'Hello' }],
    });
  });

  it.for([{ title: 'x', admin: true }, JSON.parse('{"__proto__":{}}'), 'text', ['x'], undefined])(
    'refuses %j as a whole',
    (fields) => {
      const { store, reported } = watch(form());
      const before = store.state;
      store.send.set(fields);
      expect(reported('invalid-payload').message).toContain('only title, tags can be set');
      expect(store.state).toBe(before);
    },
  );
});

describe('private state', () => {
  it('is still in snapshots', () => {
    expect(watch(Todo, { state: Todo.state('a') }).store.state.cache).toBe(0);
  });
});
