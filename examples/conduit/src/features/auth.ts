import { attempt, Effect, feature, payload, type Result } from 'detent';
import { Api } from '../api/client';
import { messagesOf } from '../api/failure';
import type { User } from '../api/model';
import { Session } from './session';

/** The form for signing in, or up. */
export const Auth = feature({
  name: 'Auth',
  state: (mode: 'login' | 'register') => ({
    id: mode,
    username: '',
    email: '',
    isSending: false,
    errors: [] as string[],
  }),
  bindable: ['username', 'email'],
  // The password comes whole. Bound key by key, each stage of it would be a secret to the log, which
  // would then blank the `edit` of `editorial-9` in every address.
  actions: { submitted: payload<{ password: string }>() },
  internal: { answered: payload<Result<User>>() },
  uses: { session: Session },
}).reduce({
  submitted(state, { password }, { actions }) {
    if (state.isSending) return;
    state.isSending = true;
    state.errors = [];
    // Not through `request`: a 401 here is a wrong password.
    return Effect.run(async ({ state: { id, username, email }, deps, send }) => {
      const api = deps.get(Api);
      const result = await attempt(() =>
        id === 'login'
          ? api.signIn({ email, password })
          : api.signUp({ username, email, password }),
      );
      send(actions.answered(result));
    });
  },
  answered(state, result, { actions }) {
    state.isSending = false;
    if (result.ok) return Effect.send(actions.session.signedIn(result.value));
    state.errors = messagesOf(result.error);
  },
});
