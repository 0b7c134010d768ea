// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react';
import { createStore, type Store } from 'detent';
import { useCase, useStoreState } from 'detent/react';
import type { ReactElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';
import { App, type AppState, List, Row } from './fixtures/features';
import { Page } from './fixtures/page';
import { useCleanDom } from './fixtures/rendering';

useCleanDom();

function hydrate(server: ReactElement, client: ReactElement) {
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(server);
  const first = container.firstChild;
  render(client, { container, hydrate: true });
  expect(container.firstChild, 'the server’s element is kept').toBe(first);
  return container;
}

const hydratePage = (server: Store<typeof App>, client: Store<typeof App>) =>
  hydrate(<Page store={server} />, <Page store={client} />);

const MOVED = '5Cydone1row brow crow s';
function moveOn(state: AppState): AppState {
  state.count = 5;
  state.people.shift();
  state.list.filter = 'done';
  state.path = { nextId: 1, entries: [{ id: 0, state: { case: 'row', state: Row.state('p') } }] };
  state.rows = [Row.state('b'), Row.state('c')];
  state.sheet = { case: 'row', state: Row.state('s') };
  return state;
}

it('hydrates a store that has moved on, and then shows where it is', () => {
  const client = createStore(App);
  client.send.edited(moveOn);
  expect(hydratePage(createStore(App), client).textContent).toBe(MOVED);
});

it('hydrates a store whose saved state differs', () => {
  const client = createStore(App, { state: () => moveOn(App.state()) });
  expect(hydratePage(createStore(App), client).textContent).toBe(MOVED);
});

it('hydrates against a `state` that is a value', () => {
  const state = moveOn(App.state());
  const client = createStore(App, { state });
  client.send.edited((s) => Object.assign(s, App.state(), { path: s.path }));
  expect(hydratePage(createStore(App, { state }), client).textContent).toBe('0Bo,Cyall1row arow b');
});

it('hydrates against `serverState`, with children that the store never had', () => {
  const serverState = moveOn(App.state());
  const container = hydratePage(
    createStore(App, { state: serverState }),
    createStore(App, { serverState }),
  );
  expect(container.textContent).toBe('0Bo,Cyall0row arow b');
  fireEvent.click(screen.getByText('row b'));
  expect(container.textContent).toBe('0Bo,Cyall0row aclicked');
});

it('hydrates a case that has since become another', () => {
  const Sheet = ({ store }: { store: Store<typeof App> }) => (
    <b>{useCase(store.scope('sheet')!).case}</b>
  );
  const state = moveOn(App.state());
  const client = createStore(App, { state });
  client.send.edited((s) => (s.sheet = { case: 'list', state: List.state() }));
  const container = hydrate(
    <Sheet store={createStore(App, { state })} />,
    <Sheet store={client} />,
  );
  expect(container.textContent).toBe('list');
});

it('renders once when the store is where the server was, and then keeps up with it', () => {
  let renders = 0;
  const Count = ({ store }: { store: Store<typeof App> }) => (
    renders++,
    (<b>{useStoreState(store).count}</b>)
  );
  const client = createStore(App);
  const container = hydrate(<Count store={createStore(App)} />, <Count store={client} />);
  expect(renders, 'once on each side').toBe(2);
  act(() => void client.send.edited((s) => s.count++));
  expect(container.textContent).toBe('1');
});
