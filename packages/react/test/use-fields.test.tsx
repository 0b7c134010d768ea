// @vitest-environment jsdom
import { viewOf } from '@detent/core/internal';
import { act, fireEvent, screen } from '@testing-library/react';
import { createStore, feature, payload } from 'detent';
import { useFields } from 'detent/react';
import { types } from 'node:util';
import { memo, useEffect, useState } from 'react';
import { describe, expect, it } from 'vitest';
import { App, List, Row } from './fixtures/features';
import { mount, useCleanDom } from './fixtures/rendering';

useCleanDom();

function app() {
  const store = createStore(App);
  return { store, edit: store.send.edited };
}

/** A feature whose fields come and go. */
const Box = feature({
  name: 'Box',
  state: (): { width: number; height?: number; secret: number } => ({ width: 1, secret: 0 }),
  actions: { resized: payload<{ width?: number; height?: number }>() },
  private: ['secret'],
}).reduce({ resized: (state, size) => void Object.assign(state, size) });

describe('a component renders again', () => {
  it('for any change inside a field that it read, and for no other field', () => {
    const { store, edit } = app();
    const view = mount(() => useFields(store).user.name);
    expect(view.rendersOn(() => edit((s) => s.count++))).toBe(0);
    expect(view.rendersOn(store.scope('rows', 'a')!.send.toggled)).toBe(0);
    expect(view.rendersOn(() => edit((s) => s.user.age++))).toBe(1);
    expect(view.rendersOn(() => edit((s) => (s.user.name = 'Eve')))).toBe(1);
    expect(view.text()).toBe('Eve');
  });

  it('never, if it reads nothing', () => {
    const { store, edit } = app();
    expect(mount(() => void useFields(store)).rendersOn(() => edit((s) => s.count++))).toBe(0);
  });

  it('when a child of any kind edits itself', () => {
    const { store, edit } = app();
    edit((s) => (s.sheet = { case: 'row', state: Row.state('s') }));
    store.scope('path').send.push({ case: 'list', state: List.state('p') });
    const view = mount(() => {
      const { rows, list, sheet, path } = useFields(store);
      return JSON.stringify([rows, list, sheet, path]).split('"done":true').length - 1;
    });
    const rows = [
      store.scope('rows', 'a'),
      store.scope('list', 'rows', 'x'),
      store.scope('sheet', 'row'),
      store.scope('path', 0, 'list', 'rows', 'p'),
    ];
    expect(rows.map((row) => view.rendersOn(row!.send.toggled))).toEqual([1, 1, 1, 1]);
    expect(view.text()).toBe('4');
  });

  it('when a field that it read, listed or asked about comes', () => {
    const store = createStore(Box);
    const read = mount(() => useFields(store).height);
    const listed = mount(() => Object.keys(useFields(store)).join());
    const asked = mount(() => String('height' in useFields(store)));
    expect(listed.rendersOn(() => store.send.resized({ width: 2 }))).toBe(0);
    act(() => void store.send.resized({ height: 3 }));
    expect([read.text(), listed.text(), asked.text()]).toEqual(['3', 'width,height', 'true']);
  });

  it('for what a memoised child read later, which is the newest', () => {
    const { store, edit } = app();
    const Card = memo(({ fields }: { fields: { count: number } }) => {
      const [open, setOpen] = useState(false);
      return <button onClick={() => setOpen(true)}>{open && fields.count}</button>;
    });
    const view = mount(() => <Card fields={useFields(store)} />);
    expect(view.rendersOn(() => edit((s) => (s.count = 7)))).toBe(0);
    fireEvent.click(screen.getByRole('button'));
    expect(view.text()).toBe('7');
    act(() => void edit((s) => s.count++));
    expect(view.text()).toBe('8');
  });

  it('and follows a new store', () => {
    const stores = [app(), app()];
    const view = mount(() => useFields(stores[0]!.store).count);
    const first = stores.shift()!;
    view.rerender();
    expect(view.rendersOn(() => first.edit((s) => s.count++))).toBe(0);
    act(() => void stores[0]!.edit((s) => (s.count = 6)));
    expect(view.text()).toBe('6');
  });
});

describe('a field', () => {
  it('is the store’s own frozen value, which never changes afterwards', () => {
    const { store } = app();
    const kept: unknown[] = [];
    mount(() => {
      const { rows } = useFields(store);
      useEffect(() => void kept.push(rows), [rows]);
      return rows.length;
    });
    const first = store.state.rows;
    act(() => void store.scope('rows', 'a')!.send.toggled());
    expect(kept[0]).toBe(first);
    expect(kept[1]).toBe(store.state.rows);
    expect(structuredClone(kept[0])).toEqual([Row.state('a'), Row.state('b')]);
  });

  it('is read without assembling the others', () => {
    const { store } = app();
    const list = viewOf(store.scope('rows'));
    const before = list.peek();
    const view = mount(() => useFields(store).list.filter);
    expect(view.rendersOn(store.scope('rows', 'a')!.send.toggled)).toBe(0);
    expect(list.peek()).toBe(before);
  });

  it('is absent if it is private', () => {
    const { store, edit } = app();
    const view = mount(() => {
      const fields = useFields(store);
      return `${'secret' in fields} ${Reflect.get(fields, 'secret')} ${Object.keys({ ...fields })}`;
    });
    expect(view.text()).toBe('false undefined count,user,people,extra,rows,list,sheet,path');
    expect(view.rendersOn(() => edit((s) => s.secret++))).toBe(0);
  });
});

describe('the whole result', () => {
  it('is read-only', () => {
    const store = createStore(Box);
    let fields: { width?: number } = {};
    mount(() => void (fields = useFields(store)));
    expect(() => (fields.width = 2)).toThrow(TypeError);
    expect(() => delete fields.width).toThrow(TypeError);
  });

  it('can be a style prop, and is then sent as plain data', () => {
    const [box, store] = [createStore(Box), createStore(App)];
    let fields: unknown;
    const view = mount(() => <hr style={(fields = useFields(box))} />);
    view.rerender();
    act(() => void box.send.resized({ height: 2 }));
    expect(screen.getByRole('separator').getAttribute('style')).toBe('width: 1px; height: 2px;');
    store.send.kept(fields);
    expect(types.isProxy(store.state.extra.kept)).toBe(false);
    expect(store.state.extra.kept).toEqual({ width: 1, height: 2 });
  });

  it('is the state itself for a list, and has the fields of a oneOf or a stack', () => {
    const { store } = app();
    store.scope('path').send.push({ case: 'row', state: Row.state('p') });
    let seen: unknown[] = [];
    mount(() => {
      const rows = useFields(store.scope('rows'));
      const { entries } = useFields(store.scope('path'));
      const { state } = useFields(store.scope('path', 0)!);
      seen = [rows, entries, state];
      return null;
    });
    act(() => void store.scope('rows', 'a')!.send.toggled());
    act(() => void store.scope('path', 0, 'row')!.send.toggled());
    const { rows, path } = store.state;
    [rows, path.entries, path.entries[0]!.state.state].forEach((value, at) =>
      expect(seen[at]).toBe(value),
    );
  });
});
