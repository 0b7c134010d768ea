// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createStore, type Store } from 'detent';
import {
  createStoreContext,
  useBinding,
  useCase,
  useEach,
  useScope,
  useStack,
  useStoreState,
} from 'detent/react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { App, List, Row } from './fixtures/features';
import { mount, useCleanDom } from './fixtures/rendering';

useCleanDom();

const Title = ({ row }: { row: Store<typeof Row> | null }) => (row ? <Text row={row} /> : 'none');
const Text = ({ row }: { row: Store<typeof Row> }) => useStoreState(row).title;

describe('useScope', () => {
  it('gives a plain child’s store, and never renders again', () => {
    const store = createStore(App);
    const view = mount(() => String(useScope(store, 'list') === store.scope('list')));
    expect(view.rendersOn(() => store.scope('list').send.set({ filter: 'done' }))).toBe(0);
    expect(view.text()).toBe('true');
  });

  it('renders when a case comes, is replaced or goes, and not when it changes', () => {
    const store = createStore(App);
    const show = (id: string) =>
      store.send.edited((s) => (s.sheet = { case: 'row', state: Row.state(id) }));
    const view = mount(() => <Title row={useScope(store, 'sheet', 'row')} />);
    expect([view.rendersOn(() => show('1')), view.text()]).toEqual([1, 'row 1']);
    expect(view.rendersOn(() => store.scope('sheet', 'row')!.send.set({ title: 'new' }))).toBe(0);
    expect(view.text()).toBe('new');
    expect([view.rendersOn(() => show('2')), view.text()]).toEqual([1, 'row 2']);
    act(() => void store.send.edited((s) => (s.sheet = { case: 'list', state: List.state() })));
    expect(view.text()).toBe('none');
  });

  it('follows the id that it is given, and gives null once that row is deleted', () => {
    const store = createStore(App);
    let id = 'a';
    const view = mount(() => <Title row={useScope(store, 'rows', id)} />);
    id = 'b';
    view.rerender();
    expect(view.text()).toBe('row b');
    act(() => void store.send.edited((s) => s.rows.pop()));
    expect(view.text()).toBe('none');
  });

  it('leaves a deleted row that is still shown with its last state', () => {
    const store = createStore(App);
    const row = store.scope('rows', 'a');
    const view = mount(() => <Title row={row} />);
    act(() => void store.send.edited((s) => (s.rows = [])));
    view.rerender();
    expect(view.text()).toBe('row a');
  });
});

describe('useEach', () => {
  const titles = (store: Store<typeof App>) =>
    mount(() =>
      useEach(store, 'rows').map((row) => (
        <p key={row.id}>
          {row.id}:<Text row={row} />;
        </p>
      )),
    );

  it('renders when a row changes its own id', () => {
    const store = createStore(App);
    const view = titles(store);
    act(() => void store.scope('rows', 'a')!.send.renumbered('z'));
    expect(view.text()).toBe('z:row a;b:row b;');
  });

  it('gives a live store for a row that went and came back between two renders', () => {
    const store = createStore(App);
    const view = titles(store);
    act(() => {
      store.send.edited((s) => s.rows.pop());
      store.send.edited((s) => s.rows.push(Row.state('b', 'again')));
    });
    expect(view.text()).toBe('a:row a;b:again;');
  });

  it('shows a repeated id once, which the store reports', () => {
    const codes: string[] = [];
    const store = createStore(App, { onIssue: ({ code }) => codes.push(code) });
    const view = titles(store);
    act(() => void store.send.edited((s) => s.rows.push(Row.state('a'), Row.state(0))));
    expect([view.text(), codes]).toEqual(['a:row a;b:row b;0:row 0;', ['duplicate-id']]);
  });
});

describe('useStack', () => {
  it('renders on a push and on a pop, and not for an entry’s own change', () => {
    const store = createStore(App);
    const { push, popFrom } = store.scope('path').send;
    const view = mount(() =>
      useStack(store, 'path').map((entry) => (
        <p key={entry.id}>
          {entry.id}:<Title row={entry.scope('row')} />;
        </p>
      )),
    );
    expect(view.rendersOn(() => push({ case: 'row', state: Row.state('r') }))).toBe(1);
    expect(view.rendersOn(() => push({ case: 'list', state: List.state() }))).toBe(1);
    expect(view.rendersOn(() => store.scope('path', 0, 'row')!.send.set({ title: 'new' }))).toBe(0);
    expect(view.text()).toBe('0:new;1:none;');
    expect([view.rendersOn(() => popFrom(1)), view.text()]).toEqual([1, '0:new;']);
  });
});

describe('useCase', () => {
  it('gives the case and its store, and keeps them through an edit and after a pop', () => {
    const store = createStore(App);
    const { push, popFrom } = store.scope('path').send;
    push({ case: 'list', state: List.state() });
    push({ case: 'row', state: Row.state('r') });
    let entry = store.scope('path', 0)!;
    const view = mount(() => {
      const screen = useCase(entry);
      return screen.case === 'row' ? <Text row={screen.store} /> : screen.case;
    });
    expect(view.text()).toBe('list');
    entry = store.scope('path', 1)!;
    view.rerender();
    expect(view.rendersOn(() => entry.scope('row')!.send.set({ title: 'new' }))).toBe(0);
    act(() => void popFrom(1));
    view.rerender();
    expect(view.text()).toBe('new');
  });
});

describe('useBinding', () => {
  it('reads and sets one field, with a setter that keeps its identity', () => {
    const row = createStore(Row, { state: Row.state('a') });
    const setters = new Set();
    const view = mount(() => {
      const [title, setTitle] = useBinding(row, 'title');
      setters.add(setTitle);
      return <input value={title} onChange={(event) => setTitle(event.target.value)} />;
    });
    const input = screen.getByRole<HTMLInputElement>('textbox');
    fireEvent.change(input, { target: { value: 'typed' } });
    expect([row.state.title, input.value, setters.size]).toEqual(['typed', 'typed', 1]);
    expect(view.rendersOn(row.send.toggled)).toBe(0);
  });
});

describe('createStoreContext', () => {
  const RowStore = createStoreContext(Row);
  const Provided = () => <Text row={RowStore.useStore()} />;

  it('hands down the nearest store', () => {
    const store = createStore(App);
    const { container } = render(
      <RowStore.Provider store={store.scope('rows', 'a')!}>
        <Provided />
        <RowStore.Provider store={store.scope('rows', 'b')!}>
          <Provided />
        </RowStore.Provider>
      </RowStore.Provider>,
    );
    expect(container.textContent).toBe('row arow b');
  });

  it('names the feature and the fix when there is no provider', () => {
    expect(() => renderToString(<Provided />)).toThrow(
      expect.objectContaining({
        code: 'missing-provider',
        message: expect.stringMatching(/^Row: no store was provided.*<Provider store/),
      }),
    );
  });
});
