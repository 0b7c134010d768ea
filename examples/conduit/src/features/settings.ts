import { Effect, feature, payload } from 'detent';
import { messagesOf } from '../api/failure';
import type { User } from '../api/model';
import { Session } from './session';
import { Toasts } from './toasts';

export const Settings = feature({
  name: 'Settings',
  state: ({ username, email, bio, image }: Omit<User, 'token'>) => ({
    image: image ?? '',
    username,
    bio: bio ?? '',
    email,
    isSaving: false,
    errors: [] as string[],
  }),
  bindable: ['image', 'username', 'bio', 'email'],
  actions: { submitted: payload<{ password: string }>() },
  delegate: { saved: payload<string>() },
  uses: { session: Session, toasts: Toasts },
}).reduce({
  submitted(state, { password }, { actions }) {
    if (state.isSaving) return;
    state.isSaving = true;
    state.errors = [];
    const { image, username, bio, email } = state;
    return Effect.send(
      actions.session.edited({ image, username, bio, email, ...(password && { password }) }),
    );
  },
  session: {
    editAnswered(state, result, { actions }) {
      state.isSaving = false;
      state.errors = result.ok ? [] : messagesOf(result.error);
      if (!result.ok) return;
      return Effect.merge(
        Effect.send(actions.toasts.shown('Your settings were saved.')),
        Effect.send(actions.saved(result.value.username)),
      );
    },
  },
});
