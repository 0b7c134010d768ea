import { createStore, type Store } from 'detent';
import { version } from 'react';
import { version as domVersion } from 'react-dom';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, it, vi } from 'vitest';
import { App } from './fixtures/features';
import { Page } from './fixtures/page';

const countIn = (store: Store<typeof App>) =>
  /<b>(\d+)/.exec(renderToStaticMarkup(<Page store={store} />))![1];

it('runs against the React that its project names', ({ task }) => {
  const major = task.file.projectName === 'react-18' ? 18 : 19;
  expect([parseInt(version), parseInt(domVersion)]).toEqual([major, major]);
});

it('renders what each request’s store has loaded, and logs nothing', () => {
  const logged = vi.spyOn(console, 'error');
  const [loaded, fresh] = [createStore(App), createStore(App)];
  loaded.send.edited((s) => (s.count = 7));
  expect([countIn(loaded), countIn(fresh)]).toEqual(['7', '0']);
  expect(logged).not.toHaveBeenCalled();
});

it('renders what the browser will hydrate against, when `state` is a function', () => {
  expect(countIn(createStore(App, { state: () => ({ ...App.state(), count: 7 }) }))).toBe('0');
});

it('renders `serverState` whatever has happened since', () => {
  const store = createStore(App, { serverState: { ...App.state(), count: 3 } });
  store.send.edited((s) => (s.count = 7));
  expect(countIn(store)).toBe('3');
});
