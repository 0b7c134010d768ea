import { action, attempt, Effect, events, feature, payload, Persistence } from 'detent';
import type { Dependencies, Immutable, Result, StateOf } from 'detent';
import { Api } from '../api/client';
import { isRefusal, statusOf } from '../api/failure';
import type { User, UserEdit } from '../api/model';
import { Toasts } from './toasts';

// RealWorld fixes this key and its bare text, so it is no `stored` value.
const TOKEN_KEY = 'jwtToken';

export function savedToken(deps: Dependencies): string | null {
  const token = deps.get(Persistence).read(TOKEN_KEY);
  return typeof token === 'string' && token ? token : null;
}

const initial = (token: string | null = null) => ({
  token,
  /** `null` until the server has said whose the token is. */
  user: null as Omit<User, 'token'> | null,
  /** Counts the changes of person, so that an answer for one is never taken for the next one's. */
  epoch: 0,
  /** Whether the last session ended without its user's asking. */
  hasExpired: false,
  failedChecks: 0,
});

type State = ReturnType<typeof initial>;

function begin(state: State, token: string | null, hasExpired = false): void {
  Object.assign(state, initial(token), { epoch: state.epoch + 1, hasExpired });
}

function adopt(state: State, { token, ...user }: User): void {
  Object.assign(state, { token, user, failedChecks: 0 });
}

export const Session = feature({
  name: 'Session',
  state: initial,
  actions: {
    signedIn: payload<User>(),
    edited: payload<UserEdit>(),
    signOutTapped: action(),
    /** A request that was made in this epoch got a 401. */
    refused: payload<number>(),
  },
  internal: {
    checked: payload<Result<User>>(),
    editAnswered: payload<Result<User>>(),
    changedElsewhere: payload<{ token: string | null }>(),
  },
  delegate: { personChanged: action() },
  uses: { toasts: Toasts },
})
  .reduce({
    signedIn(state, user) {
      begin(state, user.token);
      adopt(state, user);
    },
    // Here and not in the form, so that the answer counts even if the user has left that page.
    edited: (_state, fields, { actions }) =>
      Effect.run(
        async ({ state: { token }, deps, send }) =>
          send(
            actions.editAnswered(await attempt(() => deps.get(Api).updateUser(fields, { token }))),
          ),
        { id: 'edit', cancelInFlight: true },
      ),
    editAnswered(state, result) {
      if (result.ok) adopt(state, result.value);
      else if (statusOf(result.error) === 401) begin(state, null, true);
    },
    signOutTapped: (state) => begin(state, null),
    refused(state, epoch) {
      if (state.token && epoch === state.epoch) begin(state, null, true);
    },
    checked(state, result) {
      if (result.ok) adopt(state, result.value);
      else if (isRefusal(result.error)) begin(state, null, true);
      else state.failedChecks += 1;
    },
    changedElsewhere: (state, { token }) => begin(state, token, token === null),
  })
  .onChange(
    (state) => state.epoch,
    (state, _, { actions }) =>
      Effect.merge(
        Effect.cancel('edit'),
        Effect.send(actions.personChanged()),
        state.hasExpired ? Effect.send(actions.toasts.shown('You were signed out.')) : Effect.none,
      ),
  )
  .onChange(
    (state) => state.token,
    (_, token, { actions }) =>
      Effect.run(
        ({ deps }) => {
          const storage = deps.get(Persistence);
          return token ? storage.write(TOKEN_KEY, token) : storage.remove(TOKEN_KEY);
        },
        { catch: (_error, { send }) => send(actions.toasts.shown('Your session was not saved.')) },
      ),
  )
  // Asks whose the token is, for as long as that is not known. Each failure makes a new key.
  .subscription(
    ({ token, user, failedChecks }) => token !== null && !user && { token, failedChecks },
    ({ token, failedChecks }, { actions }) =>
      Effect.run(async ({ deps, signal, sleep, send }) => {
        if (failedChecks) await sleep(Math.min(1000 * 2 ** failedChecks, 30_000));
        send(actions.checked(await attempt(() => deps.get(Api).user({ token, signal }))));
      }),
  )
  // Follows the other tabs.
  .subscription(
    () => true,
    (_, { actions }) =>
      Effect.run(async ({ deps, signal, latest, send }) => {
        const storage = deps.get(Persistence);
        const changes = events<void>((emit) => storage.watch?.(TOKEN_KEY, emit), signal);
        for await (const _change of changes) {
          const token = savedToken(deps);
          if (token !== latest().token) send(actions.changedElsewhere({ token }));
        }
      }),
  );

export type SessionState = Immutable<StateOf<typeof Session>>;
