import { action, Effect, feature, payload } from 'detent';
import { Toasts } from './toasts';

/** Who is signed in. A shared feature may use another. */
export const Session = feature({
  name: 'Session',
  state: (user: string | null = null) => ({ user }),
  actions: { signedIn: payload<string>(), signedOut: action() },
  uses: { toasts: Toasts },
}).reduce({
  signedIn(state, user, { actions }) {
    state.user = user;
    return Effect.send(actions.toasts.posted(`Welcome, ${user}.`));
  },
  signedOut(state, _, { actions }) {
    state.user = null;
    return Effect.send(actions.toasts.posted('You are signed out.'));
  },
});
