// @vitest-environment jsdom
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { Queries, query } from 'detent/query';
import { LoadableView, useStore } from 'detent/react';
import { StrictMode } from 'react';
import { renderToString } from 'react-dom/server';
import { afterEach, expect, it } from 'vitest';
import { backend, reaches } from './fixtures/server';

afterEach(cleanup);

// The client has the `queryFn`, which is how the app's hooks get it too.
const Article = query('Article', (slug) => ({ queryKey: ['article', slug], staleTime: 60_000 }));

function page(slug) {
  const server = backend();
  const queryFn = ({ queryKey }) => server.get(queryKey[1]);
  const client = new QueryClient({ defaultOptions: { queries: { queryFn, retry: false } } });
  const dependencies = (d) => d.set(Queries, client);
  function Ours({ state = Article.state(slug) }) {
    const store = useStore(Article, { state, dependencies });
    return <LoadableView store={store}>{(text) => <p>ours: {text}</p>}</LoadableView>;
  }
  function Theirs() {
    return <p>theirs: {useQuery({ queryKey: ['article', slug] }).data}</p>;
  }
  const both = (
    <StrictMode>
      <QueryClientProvider client={client}>
        <Ours />
        <Theirs />
      </QueryClientProvider>
    </StrictMode>
  );
  return { ...server, client, dependencies, both, Ours };
}
const shows = (text) => screen.findByText(text, {}, { timeout: 20_000 });

it('shares one fetch with useQuery on one client, and both hear a write and an invalidation', async () => {
  const { both, client, call, calls } = page('a');
  render(both);
  await shows('Loading…');
  (await call(0)).answer('first');
  await Promise.all([shows('ours: first'), shows('theirs: first')]);

  act(() => void client.setQueryData(['article', 'a'], 'written'));
  await Promise.all([shows('ours: written'), shows('theirs: written')]);
  act(() => void client.invalidateQueries());
  (await call(1)).answer('second');
  await Promise.all([shows('ours: second'), shows('theirs: second')]);
  expect(calls).toHaveLength(2);
});

it('shows a failure in LoadableView, whose Retry fetches again', async () => {
  const { Ours, call } = page('a');
  render(<Ours />);
  (await call(0)).answer('', 500);
  fireEvent.click(await shows('Retry'));
  (await call(1)).answer('back');
  expect(await shows('ours: back')).toBeTruthy();
});

it('shows nothing for an input of null', () => {
  const { Ours } = page(null);
  expect(render(<Ours />).container.innerHTML).toBe('');
});

it('renders on a server what a store there waited for, and fetches nothing in the render', async () => {
  const { Ours, call, client, dependencies, start } = page('a');
  expect(renderToString(<Ours />)).toContain('notRequested');
  expect(client.isFetching()).toBe(0);

  const store = start(Article, { state: Article.state('a'), dependencies });
  (await call(0)).answer('from the server');
  const state = await reaches(store, 'loaded');
  expect(renderToString(<Ours state={state} />)).toContain('from the server');
});
