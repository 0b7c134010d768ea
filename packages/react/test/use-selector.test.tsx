// @vitest-environment jsdom
import { act } from '@testing-library/react';
import { createStore } from 'detent';
import { useSelector } from 'detent/react';
import { expect, it, vi } from 'vitest';
import { App } from './fixtures/features';
import { mount, useCleanDom } from './fixtures/rendering';

useCleanDom();

it('renders only when the selected value changes', () => {
  const store = createStore(App);
  const view = mount(() => String(useSelector(store, (state) => state.count > 1)));
  expect(view.rendersOn(() => store.send.edited((s) => s.count++))).toBe(0);
  expect(view.rendersOn(() => store.send.edited((s) => s.count++))).toBe(1);
  expect(view.text()).toBe('true');
});

it('keeps the first of two fresh values with the same contents, also across renders', () => {
  const store = createStore(App);
  const seen = new Set();
  const view = mount(() => {
    seen.add(useSelector(store, (state) => ({ adults: state.people.map(({ age }) => age > 17) })));
    return null;
  });
  expect(view.rendersOn(() => store.send.edited((s) => s.people[0]!.age++))).toBe(0);
  view.rerender();
  expect([...seen]).toEqual([{ adults: [true, true] }]);
});

it('does not loop on a fresh value that never equals the last', () => {
  const store = createStore(App);
  const view = mount(() => useSelector(store, (state) => new Set([state.count]), Object.is).size);
  expect(view.rendersOn(() => store.send.edited((s) => s.count++))).toBe(1);
  expect(view.rendersOn(() => store.send.edited((s) => s.user.age++))).toBe(0);
});

it('uses the comparison that it is given', () => {
  const store = createStore(App);
  const near = (a: number, b: number) => Math.abs(a - b) < 5;
  const view = mount(() => useSelector(store, (state) => state.count, near));
  expect(view.rendersOn(() => store.send.edited((s) => (s.count = 4)))).toBe(0);
  expect(view.rendersOn(() => store.send.edited((s) => (s.count = 5)))).toBe(1);
});

it('follows a selector that depends on props', () => {
  const store = createStore(App);
  let at = 0;
  const view = mount(() => useSelector(store, (state) => state.people[at]!.name));
  at = 1;
  view.rerender();
  expect(view.text()).toBe('Cy');
  act(() => void store.send.edited((s) => (s.people[1]!.name = 'Di')));
  expect(view.text()).toBe('Di');
});

it('gives the store’s own objects, and hears of a change to any field of them', () => {
  const store = createStore(App);
  const outside = { mutable: true };
  let selected: unknown[] = [];
  const view = mount(() => {
    selected = useSelector(store, (state) => [state.rows.find(({ id }) => id === 'b'), outside]);
    return null;
  });
  expect(view.rendersOn(store.scope('rows', 'a')!.send.toggled)).toBe(0);
  expect(view.rendersOn(store.scope('rows', 'b')!.send.toggled)).toBe(1);
  expect(selected[0]).toBe(store.state.rows[1]);
  expect(selected[1]).toBe(outside);
});

it('gives the selector real values, which a Set or `indexOf` knows', () => {
  const store = createStore(App);
  const row = store.state.rows[1]!;
  store.send.kept(new Set([row]));
  const view = mount(() =>
    useSelector(store, ({ rows, extra }) => {
      const picked = rows.filter((each) => (extra.kept as Set<unknown>).has(each));
      return `${structuredClone(picked).map(({ id }) => id)} ${rows.indexOf(row)}`;
    }),
  );
  expect(view.text()).toBe('b 1');
});

it('gives the store’s own state for the whole of it, wherever that is in the result', () => {
  const store = createStore(App);
  let selected: { all: unknown[] } | undefined;
  mount(() => void (selected = useSelector(store, (state) => ({ all: [state] }))));
  act(() => void store.send.edited((s) => s.count++));
  expect(selected!.all[0]).toBe(store.state);
});

it('selects again only after a change to a field that it read', () => {
  const store = createStore(App);
  const select = vi.fn((state: { count: number }) => state.count);
  mount(() => useSelector(store, select));
  act(() => void store.scope('rows', 'a')!.send.toggled());
  expect(select).toHaveBeenCalledTimes(1);
});

it('does not render a deleted row whose selector looks it up in the parent', () => {
  const store = createStore(App);
  const Title = ({ id }: { id: unknown }) =>
    useSelector(store, (state) => state.rows.find((row) => row.id === id)!.title);
  const view = mount(() =>
    useSelector(store, (state) => state.rows.map(({ id }) => id)).map((id) => (
      <Title key={id} id={id} />
    )),
  );
  act(() => void store.send.edited((s) => s.rows.shift()));
  expect(view.text()).toBe('row b');
});
