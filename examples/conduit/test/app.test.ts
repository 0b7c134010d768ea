import { BrowserHistory, Loadable, memoryHistory } from 'detent';
import { Queries } from 'detent/query';
import { controllableEndpoint } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { App } from '../src/features/app';
import { Auth } from '../src/features/auth';
import { Editor } from '../src/features/editor';
import { Settings } from '../src/features/settings';
import { feedUrl, routeAt } from '../src/routes';
import { account, article, draft, never, refused, serving, signedIn, user } from './fixtures/data';

const { actions } = App;

function open(url, { api = {}, token = user.token, ...options } = {}) {
  const history = memoryHistory(url);
  const store = testStore(App, {
    state: App.state(url, token),
    dependencies(d) {
      serving({ user: async () => user, tags: never, feed: never, ...api })(d);
      d.set(BrowserHistory, history);
    },
    ...options,
  });
  return { store, history };
}

describe('addresses', () => {
  it.each([
    '/',
    '/?page=2',
    '/?feed=following&page=3',
    '/tag/c%2B%2B%20%2F%20%23',
    '/profile/x/favorites?page=2',
  ])('has a feed whose address is %s', (url) => expect(feedUrl(routeAt(url).feed)).toBe(url));

  it.each(['/tag', '/tag/%E0%A4', '/login/x', '/article/a/b'])('has no page at %s', (url) => {
    expect(routeAt(url)).toEqual({ page: 'unknown' });
  });

  it.each(['0', '-1', '1.5', 'x', '1e99'])('takes the page number %s for the first', (page) => {
    expect(routeAt(`/?page=${page}`).feed.page).toBe(1);
  });

  it('sends a guest to sign in, and then on to the page that was asked for', async () => {
    const { store, history } = open('/settings', { token: null });
    expect(history.entries).toEqual(['/login']);
    await store.send(actions.session.signedIn(user), (s) => {
      s.session = { ...signedIn, epoch: 1 };
      s.url = '/settings';
      s.page = { case: 'settings', state: Settings.state(account) };
      s.resume = null;
    });
    await store.receive(actions.session.personChanged());
    expect(history.entries).toEqual(['/settings']);
  });
});

describe('unsaved work', () => {
  async function typing(api) {
    const { store, history } = open('/nowhere', { api });
    await store.receive(actions.session.checked.ok, (s) => {
      s.session.user = account;
    });
    await store.send(actions.linkFollowed('/editor'), (s) => {
      s.url = '/editor';
      s.page = { case: 'editor', state: Editor.state('reader') };
    });
    await store.send(actions.page.editor.set({ body: 'Half a thought' }), (s) => {
      s.page.state.body = 'Half a thought';
    });
    return { store, history };
  }

  const asks = (payload) => (s) => {
    s.leaving = {
      title: 'Discard your changes?',
      message: 'What you have written has not been published.',
      buttons: [
        { label: 'Keep it', role: 'cancel' },
        { label: 'Discard', role: 'destructive', action: 'leaveConfirmed', payload },
      ],
    };
  };

  it('is guarded from a link and from Back, until the user discards it', async () => {
    const { store, history } = await typing();
    await store.send(actions.linkFollowed('/settings'), asks({ url: '/settings', by: 'push' }));
    await store.send(actions.leaving.dismiss(), (s) => {
      s.leaving = null;
    });

    const back = { url: '/nowhere', by: 'back' };
    history.back();
    await store.receive(actions.historyMoved('/nowhere'), asks(back));
    expect(history.url).toBe('/editor');
    await store.send(actions.leaving.leaveConfirmed(back), (s) => {
      Object.assign(s, { url: '/nowhere', page: { case: 'unknown', state: {} }, leaving: null });
    });
    await store.receive(actions.historyMoved('/nowhere'));
    expect([history.url, history.entries]).toEqual(['/nowhere', ['/nowhere', '/editor']]);
  });

  it.each([
    ['reader', 'Half a thought'],
    ['someone-else', ''],
  ])('outlives a 401, and %s then finds "%s"', async (username, body) => {
    const { store } = await typing({ createArticle: () => Promise.reject(refused(401)) });
    await store.send(actions.page.editor.publishTapped(), (s) => {
      s.page.state.isPublishing = true;
    });
    await store.receive(actions.session.refused(0), (s) => {
      Object.assign(s.session, { token: null, user: null, epoch: 1, hasExpired: true });
      s.url = '/login';
      s.page = { case: 'auth', state: Auth.state('login') };
      const work = { title: '', description: '', body: 'Half a thought', tagList: [], newTag: '' };
      s.resume = { url: '/editor', work: { ...work, author: 'reader' } };
    });
    store.exhaustive = false;
    await store.send(actions.linkFollowed('/register'));
    await store.send(actions.session.signedIn({ ...user, username }));
    expect(store.state).toMatchObject({ url: '/editor', page: { state: { body } }, resume: null });
    await store.skipInFlightEffects();
  });
});

describe('server data', () => {
  const isLoaded = ({ data }) => data.status === 'loaded';
  const feedOf = (...articles) => ({ articles, articlesCount: articles.length });

  it('is dropped, from the state and the cache, when a read gets a 401', async () => {
    const feed = async ({ kind }, { token }) => {
      if (kind === 'following') throw refused(401);
      return feedOf({ ...article, favorited: token !== null });
    };
    const { store, history } = open('/', { api: { feed }, exhaustive: false });
    await store.receive(actions.page.home.feed.changed.where(isLoaded));
    await store.send(actions.linkFollowed('/?feed=following'));
    await store.receive(actions.session.refused(0));
    expect(history.url).toBe('/login');
    expect(store.dependencies.get(Queries).getQueryCache().getAll()).toEqual([]);

    await store.send(actions.linkFollowed('/'));
    await store.receive(actions.page.home.feed.changed.where(isLoaded));
    expect(store.state.page.state.feed.data).toEqual(Loadable.loaded(feedOf(article)));
    await store.skipInFlightEffects();
  });

  it('does not let a slow read undo a favourite that was saved meanwhile', async () => {
    const favorited = { ...article, favorited: true, favoritesCount: 2 };
    const read = controllableEndpoint();
    const api = { article: read, comments: never, setFavorite: async () => favorited };
    const { store } = open('/article/a', { api, exhaustive: false });
    await store.send(actions.favorites.switched({ key: 'a', isOn: true }));
    await store.receive(actions.favorites.answered);
    expect(read.calls.map(({ args }) => args[1].signal.aborted)).toEqual([true, false]);
    await read.calls[1].resolve(favorited);
    await store.receive(actions.page.article.article.changed.where(isLoaded));
    expect(store.state.page.state.article.data.value).toEqual(favorited);
  });

  it('shows no deleted article in a list that was cached', async () => {
    let articles = [article];
    const api = {
      feed: async () => feedOf(...articles),
      article: async () => ({ ...articles[0], ...draft }),
      comments: async () => [],
      deleteArticle: async () => void (articles = []),
    };
    const { store, history } = open('/', { api, exhaustive: false });
    await store.receive(actions.page.home.feed.changed.where(isLoaded));
    await store.send(actions.linkFollowed('/article/a'));
    await store.send(actions.page.article.deleteTapped());
    await store.receive(actions.page.article.deleted());
    await store.skipReceivedActions();
    expect(store.state.page.state.feed.data).toEqual(Loadable.loaded(feedOf()));
    expect(history.url).toBe('/');
    await store.skipInFlightEffects();
  });
});
