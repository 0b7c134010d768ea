// @vitest-environment jsdom
import { viewOf } from '@detent/core/internal';
import { act } from '@testing-library/react';
import { createStore, type Store } from 'detent';
import { useBinding, useEach, useFields, useScope, useSelector, useStoreState } from 'detent/react';
import { memo } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { App, List, Row } from './fixtures/features';
import { mount, useCleanDom } from './fixtures/rendering';

useCleanDom();

describe('a row’s own edit neither renders nor assembles the list for a parent that reads', () => {
  const readers: Record<string, (store: Store<typeof App>) => unknown> = {
    'the filter': (store) => useStoreState(store.scope('list')).filter,
    'the filter of a child': (store) => useStoreState(store).list.filter,
    'the filter, as a field': (store) => useFields(store.scope('list')).filter,
    'the filter, with a selector': (store) =>
      useSelector(store.scope('list'), (state) => state.filter),
    'the filter, with a binding': (store) => useBinding(store.scope('list'), 'filter'),
    'the number of rows': (store) => useStoreState(store).list.rows.length,
    'another field of each row': (store) => useStoreState(store).list.rows.map((row) => row.title),
    'the rows’ stores': (store) => useEach(store.scope('list'), 'rows').length,
    'that row’s store': (store) => !!useScope(store, 'list', 'rows', 'x'),
  };

  it.each(Object.entries(readers))('%s', (_, read) => {
    const store = createStore(App);
    const list = viewOf(store.scope('list', 'rows'));
    const before = list.peek();
    const view = mount(() => String(read(store)));
    expect(view.rendersOn(store.scope('list', 'rows', 'x')!.send.toggled)).toBe(0);
    view.rerender();
    expect(list.peek()).toBe(before);
    expect(list.read()).not.toBe(before);
  });

  it('the filter of a case of an optional', () => {
    const store = createStore(App);
    store.send.edited((s) => (s.sheet = { case: 'list', state: List.state('x') }));
    const list = viewOf(store.scope('sheet', 'list', 'rows')!);
    const before = list.peek();
    const view = mount(() => {
      const { sheet } = useStoreState(store);
      return sheet?.case === 'list' && sheet.state.filter;
    });
    expect(view.rendersOn(store.scope('sheet', 'list', 'rows', 'x')!.send.toggled)).toBe(0);
    expect([view.text(), list.peek() === before]).toEqual(['all', true]);
  });
});

describe.each([useFields, useStoreState])('with 1,000 rows and $name', (useRow) => {
  function mountRows() {
    const rows = Array.from({ length: 1000 }, (_, id) => Row.state(id));
    const store = createStore(App, { state: { ...App.state(), rows } });
    const rendered: unknown[] = [];
    const RowView = memo(({ row }: { row: Store<typeof Row> }) => {
      const { id, done } = useRow(row);
      rendered.push(id);
      return done ? 'x' : '-';
    });
    const view = mount(() =>
      useEach(store, 'rows').map((row) => <RowView key={row.id} row={row} />),
    );
    rendered.length = 0;
    return { store, view, rendered };
  }

  it('an edit renders one row, and looks up no other', () => {
    const { store, view, rendered } = mountRows();
    const { toggled } = store.scope('rows', 500)!.send;
    const lookUp = vi.spyOn(viewOf(store.scope('rows')), 'children');
    expect(view.rendersOn(toggled)).toBe(0);
    expect(rendered).toEqual([500]);
    expect(view.text()!.indexOf('x')).toBe(500);
    expect(lookUp).not.toHaveBeenCalled();
  });

  it('the parent’s edit of one row renders that row, and not the list', () => {
    const { store, view, rendered } = mountRows();
    expect(view.rendersOn(() => store.send.edited((s) => (s.rows[7]!.done = true)))).toBe(0);
    expect(rendered).toEqual([7]);
  });

  it('an append, a move and a removal render no old row', () => {
    const { store, view, rendered } = mountRows();
    act(() => void store.send.edited((s) => s.rows.push({ ...Row.state('new'), done: true })));
    act(() => void store.send.edited((s) => s.rows.reverse()));
    act(() => void store.send.edited((s) => s.rows.pop()));
    expect(rendered).toEqual(['new']);
    expect(view.text()).toBe('x'.padEnd(1000, '-'));
  });
});
