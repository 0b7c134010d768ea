import { BrowserHistory, dialog, Effect, events, feature, optional, payload, shared } from 'detent';
import type { Dependencies, Immutable, StateOf } from 'detent';
import { articleUrl, isForMembers, profileUrl, routeAt } from '../routes';
import { hasUnsavedWork, type Work, workIn } from './editor';
import { Favorites } from './favorites';
import { Follows } from './follows';
import { Page, pageAt, type PageState } from './page';
import { forgetAnswers, forgetEarlierUsers } from './queries';
import { savedToken, Session } from './session';
import { Toasts } from './toasts';

/** Where the user is going, and how the address bar is to get there. */
interface Move {
  url: string;
  by: 'push' | 'replace' | 'back';
}

const LeaveDialog = dialog({ leaveConfirmed: payload<Move>() });

interface State {
  session: StateOf<typeof Session>;
  toasts: StateOf<typeof Toasts>;
  favorites: StateOf<typeof Favorites>;
  follows: StateOf<typeof Follows>;
  url: string;
  page: PageState;
  /** Where to go on after signing in, with any work that the end of a session interrupted. */
  resume: { url: string; work: Work | null } | null;
  leaving: StateOf<typeof LeaveDialog> | null;
}

function initial(url = '/', token: string | null = null): State {
  const state: State = {
    session: Session.state(token),
    toasts: Toasts.state(),
    favorites: Favorites.state(),
    follows: Follows.state(),
    url,
    page: { case: 'waiting', state: {} },
    resume: null,
    leaving: null,
  };
  show(state, url);
  return state;
}

export const App = feature({
  name: 'App',
  state: initial,
  actions: { linkFollowed: payload<string>() },
  internal: { historyMoved: payload<string>() },
  children: {
    session: shared(Session),
    toasts: shared(Toasts),
    favorites: shared(Favorites),
    follows: shared(Follows),
    page: Page,
    leaving: optional(LeaveDialog),
  },
})
  .reduce({
    linkFollowed(state, url) {
      if (url === state.url) return;
      if (wouldLoseWork(state, url)) return askFirst(state, { url, by: 'push' });
      return go(state, { url, by: 'push' });
    },
    historyMoved(state, url) {
      if (url === state.url) return;
      if (!wouldLoseWork(state, url)) return go(state, { url, by: 'replace' });
      askFirst(state, { url, by: 'back' });
      // A browser's Back cannot be refused, only undone.
      return writeHistory({ url: state.url, by: 'push' });
    },
    leaving: { leaveConfirmed: go },
    // The user's name and picture may be in any answer.
    session: { editAnswered: (_state, result) => (result.ok ? forgetAnswers : Effect.none) },
    favorites: { signInNeeded: askToSignIn },
    follows: { signInNeeded: askToSignIn },
    page: {
      article: {
        deleted: (state) => go(state, { url: '/', by: 'replace' }),
        comments: { signInNeeded: askToSignIn },
      },
      editor: { published: (state, slug) => go(state, { url: articleUrl(slug), by: 'replace' }) },
      settings: { saved: (state, name) => go(state, { url: profileUrl(name), by: 'push' }) },
    },
  })
  // Another person, or nobody: nothing that was the last one's may stay.
  .onChange(
    (state) => state.session.epoch,
    (state, epoch) => Effect.merge(forgetEarlierUsers(epoch), startAfresh(state)),
  )
  .onChange(
    (state) => state.session.user !== null,
    (state, isKnown) => (isKnown ? letIn(state) : Effect.none),
  )
  .subscription(
    () => true,
    (_, { actions }) =>
      Effect.run(async ({ state, deps, signal, send }) => {
        const history = deps.get(BrowserHistory);
        // The first page may have been a redirect.
        if (addressOf(deps) !== state.url) history.replace(state.url);
        for await (const _move of events<void>((emit) => history.listen(emit), signal)) {
          send(actions.historyMoved(addressOf(deps)));
        }
      }),
  );

export const launchState = (deps: Dependencies) => initial(addressOf(deps), savedToken(deps));

/** Whether closing the tab would lose something that the user wrote. */
export function holdsWork({ page, resume }: Immutable<Pick<State, 'page' | 'resume'>>): boolean {
  return page.case === 'editor' ? hasUnsavedWork(page.state) : Boolean(resume?.work);
}

const addressOf = (deps: Dependencies) => deps.get(BrowserHistory).current().url.replace(/#.*/, '');

const isForGuests = (url: string) => ['login', 'register'].includes(routeAt(url).page);

const wouldLoseWork = (state: State, url: string) =>
  holdsWork(state) && !(state.resume && isForGuests(url));

/** Puts the page at `url` in the state, or the one that this user gets in its place. */
function show(state: State, url: string): void {
  const { token, user } = state.session;
  if (!token && isForMembers(routeAt(url))) {
    state.resume = { url, work: null };
    state.url = '/login';
  } else {
    if (!isForGuests(url)) state.resume = null;
    state.url = user && isForGuests(url) ? '/' : url;
  }
  state.page = pageAt(routeAt(state.url), user);
  state.leaving = null;
}

function go(state: State, { url, by }: Move): Effect {
  const from = state.url;
  show(state, url);
  return writeHistory({ url: state.url, by: by === 'push' && state.url === from ? 'replace' : by });
}

function writeHistory({ url, by }: Move): Effect {
  return Effect.run(({ deps }) => {
    const history = deps.get(BrowserHistory);
    if (by === 'back') history.go(-1);
    else if (by === 'push' || addressOf(deps) !== url) history[by](url);
  });
}

function askFirst(state: State, move: Move): void {
  state.leaving = {
    title: 'Discard your changes?',
    message: 'What you have written has not been published.',
    buttons: [
      { label: 'Keep it', role: 'cancel' },
      { label: 'Discard', role: 'destructive', action: 'leaveConfirmed', payload: move },
    ],
  };
}

function askToSignIn(state: State): Effect {
  state.resume = { url: state.url, work: null };
  return go(state, { url: '/login', by: 'push' });
}

function startAfresh(state: State): Effect {
  const { page, session, url } = state;
  if (page.case === 'auth') return Effect.none;
  if (!session.token && !session.hasExpired) return go(state, { url: '/', by: 'push' });
  const work = page.case === 'editor' && hasUnsavedWork(page.state) ? workIn(page.state) : null;
  const effect = go(state, { url, by: 'replace' });
  if (work) state.resume = { url, work };
  return effect;
}

/** The user is known, so a page that stood in for another gives way. */
function letIn(state: State): Effect {
  if (state.page.case !== 'auth' && state.page.case !== 'waiting') return Effect.none;
  const { url, work } = state.resume ?? { url: state.url, work: null };
  const effect = go(state, { url, by: 'replace' });
  const page = state.page as PageState;
  if (page.case === 'editor' && work?.author === page.state.author) Object.assign(page.state, work);
  return effect;
}
