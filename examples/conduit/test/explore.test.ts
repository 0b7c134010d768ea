import { explore } from 'detent/test';
import { expect, it } from 'vitest';
import { Api } from '../src/api/client';
import { App } from '../src/features/app';
import { shownFavorite } from '../src/features/favorites';
import { article, signedIn, user } from './fixtures/data';

const URLS = ['/', '/tag/tag', '/article/a', '/article/b'];

/** Two articles, each with one favourite from somebody else. */
function fakeServer() {
  const favorites = new Set();
  const read = (slug, { token }) => ({
    ...article,
    slug,
    favorited: token !== null && favorites.has(slug),
    favoritesCount: favorites.has(slug) ? 2 : 1,
  });
  const api = {
    tags: async () => [],
    comments: async () => [],
    article: async (slug, caller) => read(slug, caller),
    feed: async (_feed, caller) => ({
      articles: ['a', 'b'].map((slug) => read(slug, caller)),
      articlesCount: 2,
    }),
    async setFavorite(slug, isOn, caller) {
      favorites[isOn ? 'add' : 'delete'](slug);
      return read(slug, caller);
    },
  };
  return { api, read };
}

function onScreen({ page: { state }, favorites }) {
  const articles = state.feed?.data.value?.articles ?? [state.article?.data.value ?? []].flat();
  return articles.map((each) => ({ slug: each.slug, ...shownFavorite(each, favorites.wanted) }));
}

const moves = (state) => [
  ...URLS.map((url) => App.actions.linkFollowed(url)),
  ...onScreen(state).flatMap(({ slug, favorited }) =>
    Array(3).fill(App.actions.favorites.switched({ key: slug, isOn: !favorited })),
  ),
];

function explored({ invariant, ...options }) {
  let server, lastTaps;
  return explore(
    App.after((_state, { type, payload }) => {
      if (type === 'favorites.switched') lastTaps.set(payload.key, payload.isOn);
    }),
    {
      state: () => ({ ...App.state('/'), session: signedIn }),
      dependencies(d) {
        [server, lastTaps] = [fakeServer(), new Map()];
        d.patch(Api, server.api);
      },
      invariant: (state) => invariant(state, lastTaps),
      settled(state) {
        expect(state.favorites.wanted.size).toBe(0);
        for (const shown of onScreen(state))
          expect(server.read(shown.slug, state.session)).toMatchObject(shown);
      },
      runs: 12,
      maxSteps: 30,
      seed: 1,
      ...options,
    },
  );
}

it('shows the last tap on every page at every moment, in whatever order answers come', async () => {
  const { actionCounts } = await explored({
    actions: moves,
    invariant: (state, lastTaps) =>
      onScreen(state).every(({ slug, favorited, favoritesCount }) => {
        const isOn = lastTaps.get(slug) ?? false;
        return favorited === isOn && favoritesCount === (isOn ? 2 : 1);
      }),
  });
  expect(actionCounts['favorites.answered']).toBeGreaterThan(20);
});

it('ends up as the server has it when favourites fail', async () => {
  const { actionCounts } = await explored({
    actions: moves,
    failures: ['Api.setFavorite'],
    invariant: (state) =>
      onScreen(state).every(
        ({ favorited, favoritesCount }) => favoritesCount === (favorited ? 2 : 1),
      ),
  });
  expect(actionCounts['toasts.shown']).toBeGreaterThan(5);
});

it('never shows a guest the favourites of a user who has gone', async () => {
  const { actionCounts } = await explored({
    actions: (state) => [
      ...moves(state),
      state.session.token
        ? App.actions.session.refused(state.session.epoch)
        : App.actions.session.signedIn(user),
    ],
    invariant: ({ session, page }) =>
      session.token !== null || !JSON.stringify(page).includes('"favorited":true'),
  });
  expect(actionCounts['session.refused']).toBeGreaterThan(5);
});
