import { createStore, feature, type Loadable, type StateOf } from 'detent';
import { infiniteQuery, query } from 'detent/query';
import { LoadableView } from 'detent/react';
import { expectTypeOf, it } from 'vitest';

const Article = query('Article', (slug: string) => ({
  queryKey: ['article', slug],
  queryFn: async ({ queryKey }) => ({ title: String(queryKey[1]) }),
}));

it('takes its input and its data from the options', () => {
  expectTypeOf<StateOf<typeof Article>['data']>().toEqualTypeOf<Loadable<{ title: string }>>();
  expectTypeOf<StateOf<typeof Article>['input']>().toEqualTypeOf<string | null>();
  // @ts-expect-error -- it needs an input
  Article.state();
  const store = createStore(Article, { state: Article.state(null) });
  // @ts-expect-error -- only an infinite query has it
  void store.send.moreRequested;
  void (<LoadableView store={store}>{({ title }) => title.toUpperCase()}</LoadableView>);
});

it('needs no input where the options take none, and follows `select`', () => {
  const Count = query('Count', () => ({
    queryKey: ['tags'],
    queryFn: async () => ['a'],
    select: (tags) => tags.length,
  }));
  expectTypeOf(createStore(Count).state.data.value).toEqualTypeOf<number | undefined>();
});

it('gives an infinite query its pages', () => {
  const Feed = infiniteQuery('Feed', (tag: string) => ({
    queryKey: ['feed', tag],
    initialPageParam: 0,
    queryFn: async ({ pageParam }) => ({ next: pageParam + 1 }),
    getNextPageParam: (page) => page.next,
  }));
  const store = createStore(Feed, { state: Feed.state('news') });
  store.send.moreRequested();
  expectTypeOf(store.state.hasMore).toEqualTypeOf<boolean>();
  expectTypeOf(store.state.data.value?.pages[0]?.next).toEqualTypeOf<number | undefined>();
});

it('gives its options the states of what it uses, which something must then hold', () => {
  const Session = feature({ name: 'Session', state: () => ({ token: '' }) }).reduce({});
  const Me = query(
    'Me',
    (_: undefined, _deps, { session }) => ({
      queryKey: ['me'],
      queryFn: async () => session.token,
    }),
    { uses: { session: Session } },
  );
  expectTypeOf(createStore(Me, { shared: {} }).state.data.value).toEqualTypeOf<
    string | undefined
  >();
  // @ts-expect-error -- nothing holds the session
  createStore(Me);
});
