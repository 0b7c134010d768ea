import { action, each, Effect, feature, shared } from 'detent';
import { Session } from './session';
import { Toasts } from './toasts';

/** Reads the session, listens to it and posts toasts, with no help from its parent. */
export const Article = feature({
  name: 'Article',
  state: (id: number, title: string) => ({ id, title, isSaved: false }),
  actions: { saveTapped: action() },
  uses: { session: Session, toasts: Toasts },
}).reduce({
  saveTapped(state, _, { actions, shared }) {
    if (!shared.session.user)
      return Effect.send(actions.toasts.posted('Sign in to save articles.'));
    state.isSaved = !state.isSaved;
    if (state.isSaved) return Effect.send(actions.toasts.posted(`Saved “${state.title}”.`));
  },
  session: {
    signedOut(state) {
      state.isSaved = false;
    },
  },
});

const TITLES = ['How bees choose a home', 'A year without a fridge', 'The last lighthouse keeper'];

/** Holds what is shared, and needs no handler to pass anything on. */
export const Magazine = feature({
  name: 'Magazine',
  state: () => ({
    session: Session.state(),
    toasts: Toasts.state(),
    articles: TITLES.map((title, id) => Article.state(id, title)),
  }),
  children: { session: shared(Session), toasts: shared(Toasts), articles: each(Article) },
}).reduce({});
