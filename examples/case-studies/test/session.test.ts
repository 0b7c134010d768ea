import { Clock } from 'detent';
import { TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, it } from 'vitest';
import { Article, Magazine } from '../src/session/magazine';
import { Session } from '../src/session/session';
import { Toast, TOAST_MS, Toasts } from '../src/session/toasts';

const toast =
  (id: number, text: string) =>
  (_, { toasts }) => {
    toasts.showing.push(Toast.state(id, text));
    toasts.nextId = id + 1;
  };

describe('an article alone', () => {
  const { actions } = Article;
  const articleFor = (user: string | null) =>
    testStore(Article, {
      state: Article.state(0, 'Bees'),
      shared: { session: Session.state(user) },
      dependencies: (d) => d.set(Clock, new TestClock()),
    });

  it('asks a stranger to sign in', async () => {
    const store = articleFor(null);
    await store.send(actions.saveTapped());
    await store.receive(actions.toasts.posted, toast(0, 'Sign in to save articles.'));
  });

  it('is saved with a toast, and unsaved without one', async () => {
    const store = articleFor('Ada');
    await store.send(actions.saveTapped(), (s) => {
      s.isSaved = true;
    });
    await store.receive(actions.toasts.posted, toast(0, 'Saved “Bees”.'));
    await store.send(actions.saveTapped(), (s) => {
      s.isSaved = false;
    });
  });
});

it('greets a reader, and forgets every saved article in the action that signs them out', async () => {
  const { actions } = Magazine;
  const state = Magazine.state();
  const store = testStore(Magazine, {
    state: { ...state, articles: state.articles.map((each) => ({ ...each, isSaved: true })) },
    dependencies: (d) => d.set(Clock, new TestClock()),
  });
  await store.send(actions.session.signedIn('Ada'), (s) => {
    s.session.user = 'Ada';
  });
  await store.receive(actions.toasts.posted, (s) => toast(0, 'Welcome, Ada.')(s, s));
  await store.send(actions.session.signedOut(), (s) => {
    s.session.user = null;
    for (const article of s.articles) article.isSaved = false;
  });
  await store.receive(actions.toasts.posted, (s) => toast(1, 'You are signed out.')(s, s));
});

describe('toasts', () => {
  const { actions } = Toasts;

  function showing(...texts: string[]) {
    const clock = new TestClock();
    const store = testStore(Toasts, {
      state: { nextId: texts.length, showing: texts.map((text, id) => Toast.state(id, text)) },
      dependencies: (d) => d.set(Clock, clock),
    });
    const ends = (id: number) =>
      store.receive(actions.showing(id).ended(), (s) => {
        s.showing = s.showing.filter((each) => each.id !== id);
      });
    return { store, clock, ends };
  }

  it('go each in its own time, and the oldest makes way for a fourth', async () => {
    const { store, clock, ends } = showing('a', 'b', 'c');
    await clock.advance(TOAST_MS - 1);
    await store.send(actions.posted('d'), (s) => {
      s.showing = [...s.showing.slice(1), Toast.state(3, 'd')];
      s.nextId = 4;
    });
    await clock.advance(1);
    await ends(1);
    await ends(2);
    await clock.advance(TOAST_MS - 1);
    await ends(3);
  });

  it('stay while they are held', async () => {
    const { store, clock, ends } = showing('a');
    for (const isHeld of [true, false]) {
      await store.send(actions.showing(0).set({ isHeld }), (s) => {
        s.showing[0].isHeld = isHeld;
      });
      await clock.advance(TOAST_MS);
    }
    await ends(0);
  });

  it('end only once when they are closed by hand', async () => {
    const { store, clock, ends } = showing('a');
    await store.send(actions.showing(0).closeTapped());
    await ends(0);
    await clock.advance(TOAST_MS);
  });
});
