// @vitest-environment jsdom
import { createStore } from 'detent';
import { useSelector, useStoreState } from 'detent/react';
import { useEffect } from 'react';
import { describe, expect, it } from 'vitest';
import { App, List, Row } from './fixtures/features';
import { mount, useCleanDom } from './fixtures/rendering';

useCleanDom();

function everyKindOfChild() {
  const store = createStore(App);
  store.send.edited((s) => (s.sheet = { case: 'row', state: Row.state('s') }));
  store.scope('path').send.push({ case: 'list', state: List.state('p') });
  return store;
}
type Store = ReturnType<typeof everyKindOfChild>;

const rows = {
  'a row': (store: Store) => store.scope('rows', 'a')!,
  'a row of a child': (store: Store) => store.scope('list', 'rows', 'x')!,
  'a case of an optional': (store: Store) => store.scope('sheet', 'row')!,
  'a row in a stack': (store: Store) => store.scope('path', 0, 'list', 'rows', 'p')!,
};

const views = {
  'reads everything': (store: Store) => JSON.stringify(useStoreState(store)),
  'spreads the state': (store: Store) => {
    useEffect(() => {}, Object.values({ ...useStoreState(store) }));
    return null;
  },
  'selects the whole state': (store: Store) => void useSelector(store, (state) => state),
  'selects a copy of it': (store: Store) => void useSelector(store, (state) => ({ ...state })),
};

it('is not there for a view, at any depth', () => {
  const store = everyKindOfChild();
  const view = mount(() => {
    const state = useStoreState(store);
    const ways = ['secret' in state, Object.hasOwn(state, 'secret'), Reflect.get(state, 'secret')];
    return `${ways} ${JSON.stringify(state)}`;
  });
  expect(view.text()).toMatch(/^false,false, .*"row p"/);
  expect(view.text()).not.toMatch(/secret|cache/);
});

it('hides a name only in the feature that made it private', () => {
  const store = createStore(App, { state: { ...App.state(), extra: { secret: 1, cache: 2 } } });
  expect(mount(() => JSON.stringify(useStoreState(store).extra)).text()).toBe(
    '{"secret":1,"cache":2}',
  );
});

describe.each(Object.entries(views))('a view that %s', (_, body) => {
  it('does not render for the feature’s private key, or for its edit of a row’s', () => {
    const store = everyKindOfChild();
    const view = mount(() => body(store));
    expect(view.rendersOn(() => store.send.edited((s) => s.secret++))).toBe(0);
    expect(view.rendersOn(() => store.send.edited((s) => s.rows[0]!.cache++))).toBe(0);
  });

  it.each(Object.entries(rows))('renders only for the visible keys of %s', (_, rowOf) => {
    const store = everyKindOfChild();
    const view = mount(() => body(store));
    for (let turn = 0; turn < 2; turn++) {
      expect(view.rendersOn(rowOf(store).send.cached)).toBe(0);
      expect(view.rendersOn(rowOf(store).send.toggled)).toBe(1);
    }
  });
});
