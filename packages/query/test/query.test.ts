import { QueryClient } from '@tanstack/query-core';
import { Effect, feature, Loadable, payload, shared } from 'detent';
import { infiniteQuery, Queries, query } from 'detent/query';
import { parseLog, recorder, replay } from 'detent/replay';
import { explore, TestStore } from 'detent/test';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Api, Article, articleQuery, backend, Pair, reaches } from './fixtures/server';

function withClient(root, options = {}) {
  const server = backend();
  const client = new QueryClient();
  const actions = [];
  const plugin = { attach: () => ({ onAction: ({ action }) => actions.push(action.type) }) };
  options.prepare?.(client);
  const store = server.start(root, {
    state: options.state,
    dependencies: (d) => d.set(Queries, client),
    plugins: [plugin],
  });
  return { ...server, client, store, actions };
}

async function loadedPair(value) {
  const app = withClient(Pair, { state: Pair.state('a') });
  (await app.call(0)).answer(value);
  await reaches(app.store.scope('right'), 'loaded');
  return { ...app, left: app.store.scope('left') };
}

describe('features that ask for one key', () => {
  it('share one fetch, and hear its answer with one action each', async () => {
    const { store, calls, actions } = await loadedPair('text');
    const answer = { input: 'a', data: Loadable.loaded('text'), updatedAt: expect.any(Number) };
    expect(store.state).toEqual({ left: answer, right: answer });
    expect(calls).toHaveLength(1);
    expect(actions).toEqual(['left.changed', 'right.changed', 'left.changed', 'right.changed']);
  });

  it('all hear a setQueryData, whose value stays the app’s to change', async () => {
    const { store } = await loadedPair({ n: 1 });
    let cached;
    store.send.did(() =>
      Effect.run(
        ({ deps }) => (cached = deps.get(Queries).setQueryData(['article', 'a'], { n: 2 })),
      ),
    );
    expect([store.state.left.data.value, store.state.right.data.value]).toEqual([
      { n: 2 },
      { n: 2 },
    ]);
    expect(Object.isFrozen(cached)).toBe(false);
  });

  it('keep the value through a refetch and its failure, and unchanged rows after it', async () => {
    const { left, client, call } = await loadedPair([{ id: 1 }, { id: 2 }]);
    const { value } = left.state.data;
    void client.invalidateQueries();
    expect(left.state.data).toEqual({ status: 'loading', value });
    (await call(1)).answer('down', 503);
    expect((await reaches(left, 'failed')).data).toEqual({
      status: 'failed',
      value,
      error: new Error('HTTP 503'),
    });

    left.send.loadRequested();
    (await call(2)).answer([{ id: 1 }, { id: 2, done: true }]);
    const rows = (await reaches(left, 'loaded')).data.value;
    expect([rows[0] === value[0], rows[1]]).toEqual([true, { id: 2, done: true }]);
  });

  it('hear each invalidation during the first fetch', async () => {
    const { store, client, call } = withClient(Pair, { state: Pair.state('a') });
    const awaited = client.fetchQuery({ queryKey: ['article', 'a'] });
    for (const number of [0, 1]) {
      await call(number);
      void client.invalidateQueries();
    }
    (await call(0)).answer('stale');
    (await call(2)).answer('fresh');
    expect((await reaches(store.scope('left'), 'loaded')).data.value).toBe('fresh');
    expect(await awaited).toBe('fresh');
  });
});

describe('a change of input', () => {
  it('never shows a subscriber another input’s answer, in whatever order they come', async () => {
    const { start, call, get } = backend();
    // It ignores its signal, so that the slow answer does arrive.
    const Deaf = articleQuery({ queryFn: ({ queryKey }) => get(queryKey[1]) });
    const store = start(Deaf, { state: Deaf.state('slow') });
    const seen = [];
    store.subscribe(() => seen.push(`${store.state.input}: ${store.state.data.value}`));
    await call(0);
    store.send.inputChanged('quick');
    (await call(1)).answer('Quick');
    await reaches(store, 'loaded');
    store.send.inputChanged('third');
    await call(2);
    (await call(0)).answer('Slow');
    (await call(2)).answer('Third');
    await reaches(store, 'loaded');
    store.send.inputChanged('quick');
    store.send.inputChanged(null);
    expect(seen).toEqual([
      'quick: undefined',
      'quick: Quick',
      'third: undefined',
      'third: Third',
      'quick: Quick',
      'null: undefined',
    ]);
  });

  it('by a parent’s edit aborts the request that no one waits for', async () => {
    const { store, call } = withClient(Pair, { state: Pair.state('a', null) });
    const first = await call(0);
    store.send.did((state) => void (state.left.input = 'b'));
    expect((await call(1)).path).toBe('b');
    await vi.waitUntil(() => first.isAborted);
    expect(store.state.right.data).toEqual(Loadable.notRequested());
  });
});

it('puts back `data` that an ancestor overwrote, before any subscriber hears, and fetches nothing', async () => {
  const { store, left, calls, actions } = await loadedPair('text');
  const seen = [];
  store.subscribe(() => seen.push(left.state.data.value));
  actions.length = 0;
  store.send.did((state) => void (state.left = Article.state('a')));
  store.send.did((state) => void (state.left.data = Loadable.loaded('forged')));
  store.send.did((state) => void (state.left.data = Loadable.loaded('text')));
  expect(new Set(seen)).toEqual(new Set(['text']));
  expect([actions.join(), calls.length]).toEqual(['did,left.changed,did,left.changed,did', 1]);
});

describe('a query that uses a shared feature', () => {
  const Session = feature({
    name: 'Session',
    state: () => ({ user: 'ann', theme: 'light' }),
    actions: { changed: payload() },
  }).reduce({ changed: (state, fields) => void Object.assign(state, fields) });
  const Inbox = query(
    'Inbox',
    (folder, deps, { session }) => ({
      queryKey: [session.user, folder],
      queryFn: ({ signal }) => deps.get(Api).get(`${session.user}/${folder}`, signal),
    }),
    { uses: { session: Session } },
  );
  const Mail = feature({
    name: 'Mail',
    state: () => ({ session: Session.state(), inbox: Inbox.state('new') }),
    children: { session: shared(Session), inbox: Inbox },
  }).reduce({});

  it('fetches again when that changes its key, and never shows the former answer', async () => {
    const { store, call, client } = withClient(Mail);
    (await call(0)).answer('for ann');
    await reaches(store.scope('inbox'), 'loaded');
    const seen = [];
    store.subscribe(() => seen.push([store.state.session.user, store.state.inbox.data.value]));
    store.scope('session').send.changed({ user: 'bo' });
    expect((await call(1)).path).toBe('bo/new');
    // As for any first fetch, an invalidation starts it again.
    void client.invalidateQueries();
    (await call(2)).answer('for bo');
    await reaches(store.scope('inbox'), 'loaded');
    expect(seen).toEqual([
      ['bo', undefined],
      ['bo', 'for bo'],
    ]);
  });

  it('lets its fetch go on when the key stays', async () => {
    const { store, call, calls } = withClient(Mail);
    const first = await call(0);
    store.scope('session').send.changed({ theme: 'dark' });
    first.answer('for ann');
    await reaches(store.scope('inbox'), 'loaded');
    expect(calls).toHaveLength(1);
  });

  it('follows its input and the shared state when both change at once', async () => {
    const Switching = Mail.after((state, { type }) => {
      if (type === 'session.changed') state.inbox.input = 'old';
    });
    const { store, call } = withClient(Switching);
    await call(0);
    store.scope('session').send.changed({ user: 'bo' });
    expect((await call(1)).path).toBe('bo/old');
  });
});

describe('a first state that holds data', () => {
  const holding = (age) => ({
    input: 'a',
    data: Loadable.loaded('given'),
    updatedAt: Date.now() - age,
  });

  it('is not fetched again while it is fresh, and serves other features', () => {
    const state = { left: holding(1000), right: Article.state('a') };
    const { store, client } = withClient(Pair, { state });
    expect(store.state).toEqual({ left: state.left, right: state.left });
    expect(client.isFetching()).toBe(0);
  });

  it.each([
    ['from last week', holding(7 * 86_400_000)],
    ['of no known age', { ...holding(0), updatedAt: null }],
  ])('is shown and fetched again if it is %s', async (_, state) => {
    const { store, call } = withClient(Article, { state });
    expect(store.state.data).toEqual({ status: 'loading', value: 'given' });
    (await call(0)).answer('new');
    expect((await reaches(store, 'loaded')).data.value).toBe('new');
  });

  it('gets no action when its keys are in another order', () => {
    const state = { updatedAt: Date.now(), data: { value: 'given', status: 'loaded' }, input: 'a' };
    expect(withClient(Article, { state }).actions).toEqual([]);
  });

  it('gives way to newer data in the cache', () => {
    const prepare = (client) => client.setQueryData(['article', 'a'], 'newer');
    const { store } = withClient(Article, { state: holding(1000), prepare });
    expect(store.state.data).toEqual(Loadable.loaded('newer'));
  });
});

it('loads page after page, also when more is asked for during a refetch', async () => {
  const Feed = infiniteQuery('Feed', (_, deps) => ({
    queryKey: ['feed'],
    queryFn: ({ pageParam, signal }) => deps.get(Api).get(pageParam, signal),
    initialPageParam: 'one',
    getNextPageParam: (page) => page.next,
  }));
  const { store, call, calls } = withClient(Feed);
  (await call(0)).answer({ next: 'two' });
  expect((await reaches(store, 'loaded')).hasMore).toBe(true);

  store.send.loadRequested();
  store.send.moreRequested();
  store.send.moreRequested();
  (await call(1)).answer({ next: 'two' });
  (await call(2)).answer({ last: true });
  await store.until((state) => !state.hasMore, { timeout: 20_000 });
  store.send.moreRequested();
  expect(store.state.data).toEqual(
    Loadable.loaded({ pages: [{ next: 'two' }, { last: true }], pageParams: ['one', 'two'] }),
  );
  expect(calls.map(({ path }) => path)).toEqual(['one', 'one', 'two']);
});

it('leaves a log that replays with no client and no network', async () => {
  const { start, call, calls } = backend();
  const tape = recorder({ answers: true });
  const store = start(Article, { state: Article.state('a'), plugins: [tape] });
  (await call(0)).answer({ title: 'A' });
  await reaches(store, 'loaded');
  store.send.loadRequested();
  (await call(1)).answer('', 500);
  await reaches(store, 'failed');
  expect(replay(Article, parseLog(tape.text())).state).toEqual(store.state);
  expect([calls.length, tape.text().includes('Queries')]).toEqual([2, false]);
});

it('leaves no request and no timer when its store is disposed', async () => {
  const [set, clear] = [vi.spyOn(globalThis, 'setTimeout'), vi.spyOn(globalThis, 'clearTimeout')];
  onTestFinished(() => vi.restoreAllMocks());
  const cacheTimers = () =>
    set.mock.results
      .filter((_, at) => set.mock.calls[at][1] === 60_000)
      .filter(({ value }) => !clear.mock.calls.some(([timer]) => timer === value)).length;
  const signals = [];
  const queryFn = ({ signal }) => new Promise(() => signals.push(signal));
  const Kept = articleQuery({ gcTime: 60_000, queryFn });
  const store = backend().start(Kept, { state: Kept.state('a') });
  store.send.inputChanged('b');
  expect(cacheTimers()).toBe(1);
  await store.dispose();
  await new Promise(setImmediate);
  expect([cacheTimers(), signals.map(({ aborted }) => aborted)]).toEqual([0, [true, true]]);
});

describe('in a test', () => {
  const { changed } = Article.actions;

  it('each change is received, with no time in it, no retry, and a cache for each store', async () => {
    const Stubborn = articleQuery({ retry: 3 });
    for (const data of [Loadable.loaded('text'), Loadable.failed(new Error('down'))]) {
      const get = vi.fn(async () => data.value ?? Promise.reject(data.error));
      const dependencies = (d) => d.set(Api, { get });
      const store = new TestStore(Stubborn, { state: Stubborn.state('a'), dependencies });
      await store.receive(changed, (s) => void (s.data = Loadable.loading()));
      await store.receive(changed({ data, updatedAt: null }), (s) => void (s.data = data));
      await store.finish();
      expect(get).toHaveBeenCalledTimes(1);
    }
  });

  it('a first state’s data is fresh', async () => {
    const state = { ...Article.state('a'), data: Loadable.loaded('given') };
    await new TestStore(Article, { state }).finish();
  });

  it('the explorer finds no order of answers that shows the wrong one', async () => {
    await explore(Article, {
      state: Article.state(null),
      actions: ['a', 'b', null]
        .map(Article.actions.inputChanged)
        .concat(Article.actions.loadRequested()),
      dependencies: (d) => d.set(Api, { get: async (slug) => slug }),
      failures: true,
      settled: ({ input, data }) =>
        data.status !== 'loading' && [undefined, input].includes(data.value),
      runs: 30,
      seed: 1,
    });
  });
});
