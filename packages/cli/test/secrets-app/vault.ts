import { action, dependency, each, Effect, feature, payload, type StateOf, stored } from 'detent';

// A feature with every way in for a secret, and every way on from there.

export const redact = ['password', 'token', 'account.pin', 'Auth.login', 'Api.keys', 'whispered'];

export interface Outside {
  prompt(): string;
  login(password: string): Promise<{ session: string }>;
}

export const Auth = dependency<Outside>('Auth', {
  live: () => ({ prompt: () => '', login: () => Promise.reject() }),
});
export const Api = dependency('Api', {
  live: () => ({
    fetch: async (): Promise<string> => '',
    peek: (): string => '',
    keys: { next: async (): Promise<string> => '' },
  }),
});
export const Saved = stored<{ token: string; note: string }>('vault');

export const Row = feature({
  name: 'Row',
  state: (id: string) => ({ id, taps: 0 }),
  actions: { tapped: action() },
}).reduce({ tapped: (state) => void state.taps++ });

export const Vault = feature({
  name: 'Vault',
  state: (token: string = '') => ({
    password: '',
    token,
    account: { pin: '' },
    door: { pin: 'public' },
    kept: [] as unknown[],
    rows: [] as StateOf<typeof Row>[],
  }),
  bindable: ['password'],
  actions: {
    typed: payload<string>(),
    pinned: payload<{ digits: string }>(),
    whispered: payload<string>(),
    refused: payload<{ text: string }>(),
    submitted: action(),
    fetched: action(),
    rotated: action(),
    peeked: action(),
    loaded: action(),
    received: payload<string>(),
    kept: payload<unknown>(),
    added: payload<string>(),
    crashed: payload<string>(),
  },
  children: { rows: each(Row) },
}).reduce({
  typed: (state, text) => void (state.password = text),
  whispered() {},
  pinned: (state, { digits }) => void (state.account.pin = digits),
  refused(state, { text }) {
    state.password = text;
    throw new Error(`${text} is too weak`);
  },
  submitted: (_state, _, { actions }) =>
    Effect.run(
      async ({ deps, send }) => {
        const auth = deps.get(Auth);
        send(actions.kept(await auth.login(auth.prompt())));
      },
      { catch: (error, { send }) => send(actions.kept(error)) },
    ),
  fetched: (_state, _, { actions }) =>
    Effect.run(async ({ deps, send }) => send(actions.received(await deps.get(Api).fetch()))),
  // With the handler's own `deps`, and a client inside the dependency.
  rotated: (_state, _, { actions, deps }) =>
    Effect.run(async ({ send }) => send(actions.kept(await deps.get(Api).keys.next()))),
  peeked: (state, _, { deps }) => void (state.token = `Bearer ${deps.get(Api).peek()}`),
  loaded: (state, _, { deps }) => void state.kept.push(Saved.load(deps)),
  received: (state, token) => void (state.token = token),
  kept: (state, value) => void state.kept.push(value),
  added: (state, id) => void state.rows.push(Row.state(id)),
  crashed(_state, text) {
    throw Object.assign(new Error(text), { name: text });
  },
});
