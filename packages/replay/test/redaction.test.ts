import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  action,
  Clock,
  createStore,
  dependency,
  Effect,
  feature,
  memoryStorage,
  payload,
  Persistence,
  stored,
} from 'detent';
import { flightRecorder, parseLog, recorder, recordTo, replay } from 'detent/replay';
import { z } from 'zod';

class HttpError extends Error {}

const Auth = dependency('Auth', {
  live: () => ({
    login: (password) =>
      Promise.reject(new Error('refused', { cause: { sent: `pw=${password}` } })),
    refresh: async () => 'fresh-token',
  }),
});
const Saved = stored('session', { schema: z.object({ token: z.uuid(), theme: z.string() }) });

const Form = feature({
  name: 'Form',
  state: () => ({
    user: { name: '', password: '' },
    wifi: { password: 'guest' },
    password: '',
    email: '',
    note: null,
    at: 0,
  }),
  bindable: ['password', 'email', 'note', 'user'],
  actions: {
    typed: payload(),
    failed: payload(),
    loaded: action(),
    submitted: action(),
    refreshed: action(),
  },
}).reduce({
  typed(state, text, { deps }) {
    state.password = text;
    state.at = deps.get(Clock).now();
  },
  failed: (state, error) => void (state.note = error instanceof HttpError ? 'http' : 'other'),
  loaded: (state, _, { deps }) => void (state.note = Saved.load(deps)),
  submitted: ({ email }, _, { actions }) =>
    Effect.run(({ deps }) => deps.get(Auth).login(email), {
      catch: (error, { send }) => send(actions.set({ note: error.cause.sent.slice(3) })),
    }),
  refreshed: () => Effect.run(async ({ deps }) => void (await deps.get(Auth).refresh())),
});

function streamed(options) {
  let text = '';
  return { ...recordTo((line) => (text += line), options), text: () => text };
}
const tapes = [
  ['recorder', recorder],
  ['flightRecorder', flightRecorder],
  ['recordTo', streamed],
];

function open(tape, options = {}) {
  const store = createStore(Form, { plugins: [tape], onIssue: expect.fail, ...options });
  return { store, send: store.send, replayed: () => replay(Form, parseLog(tape.text())) };
}
const prefixes = (text) => Array.from(text, (_, at) => text.slice(0, at + 1));
const warnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {});
afterEach(() => vi.restoreAllMocks());

describe.each(tapes)('in the log of a %s', (_, makeTape) => {
  it('a password that is typed, and deleted, key by key leaves the other text alone', () => {
    const tape = makeTape({ redact: ['password'] });
    const { send, replayed } = open(tape);
    const note = 'He hunts a hundred hungry huns';
    send.set({ note });
    for (const password of [...prefixes('hunter2'), ...prefixes('hunter').reverse()]) {
      send.set({ password });
    }
    send.set({ email: 'hunting@example.com' });
    expect(tape.text()).not.toMatch(/"h(u|un|unt|unte|unter2?)?"/);
    expect(replayed().state).toMatchObject({ note, email: 'hunting@example.com' });
  });

  it('a password that begins with the name of a oneOf’s case leaves that case alone', () => {
    const { send, replayed } = open(makeTape({ redact: ['password'] }));
    for (const password of prefixes('article-of-faith')) send.set({ password });
    send.set({ note: { case: 'article', state: {} } });
    expect(replayed().state.note.case).toBe('article');
  });

  it('a password that is one of the program’s own words does not change its keys', () => {
    const { send, replayed } = open(makeTape({ redact: ['password'] }));
    for (const password of ['email', 'password']) send.set({ password });
    send.set({ email: 'a@b.c', note: 'password' });
    expect(replayed().state).toMatchObject({ email: 'a@b.c', note: 'password' });
  });

  it('a short secret is not looked for inside a key that is a word', () => {
    const { send, replayed } = open(makeTape({ redact: ['password'] }));
    send.set({ password: 'nick', note: { nickname: 'n', nick: 1 } });
    expect(replayed().state.note).toEqual({ nickname: 'n', '[redacted]': 1 });
  });

  it('JSON text that is too deep to search is blanked, and the rest is kept', () => {
    const { send, replayed } = open(makeTape({ redact: ['password'] }));
    const note = `${'{"a":'.repeat(20_000)}{"password":"hunter2"}${'}'.repeat(20_000)}`;
    send.set({ note, email: 'a@b.c' });
    expect(replayed().state).toMatchObject({ note: '[redacted]', email: 'a@b.c' });
  });

  it('a first digit is not mistaken for a part of what else the handler read', () => {
    const { send, store, replayed } = open(makeTape({ redact: ['password'] }));
    for (const text of prefixes('1x7')) send.typed(text);
    expect(replayed().state.at).toBe(store.state.at);
  });

  it('a dotted path blanks that one field', () => {
    const { send, replayed } = open(makeTape({ redact: ['user.password'] }));
    send.set({ user: { name: 'ada', password: 'x' } });
    expect(replayed().state).toMatchObject({
      user: { name: 'ada', password: '[redacted]' },
      wifi: { password: 'guest' },
    });
  });

  it('saved state loads with blanks, even where its schema would refuse them', () => {
    const [tape, storage] = [makeTape({ redact: ['token'] }), memoryStorage()];
    const value = { token: '3f2c1a9e-7b4d-4c55-9a10-0d6e8f7a1b23', theme: 'dark' };
    storage.write('session', JSON.stringify({ detent: 1, version: 1, value }));
    const { send, replayed } = open(tape, { dependencies: (d) => d.set(Persistence, storage) });
    send.loaded();
    expect(replayed().state.note).toEqual({ token: '[redacted]', theme: 'dark' });
  });

  it('the request that a named endpoint refused is secret', async () => {
    const tape = makeTape({ redact: ['Auth.login'] });
    const { send, replayed } = open(tape);
    send.set({ email: 'hunter2' });
    await send.submitted().finished;
    expect(replayed().state.note).toBe('[redacted]');
  });

  it('a secret that is still in the state outlasts thousands of others', () => {
    const tape = makeTape({ redact: ['password'] });
    const { send } = open(tape);
    send.set({ password: 'hunter2', note: 'Bearer hunter2' });
    for (let count = 0; count < 2200; count++) send.set({ password: `${count}-other` });
    send.set({ email: 'hunter2@example.com' });
    expect(tape.text()).not.toMatch(/hunter|other/);
  });

  it('a value that is lost is reported without the secret in its path', () => {
    const [tape, onIssue] = [makeTape({ redact: ['password'] }), vi.fn()];
    open(tape, { onIssue }).send.set({ password: 'hunter2', note: { hunter2: Symbol() } });
    expect(tape.text()).toContain('payload.note.[redacted] is a symbol');
    expect(onIssue.mock.calls[0][0].message).not.toContain('hunter2');
  });
});

describe('recordTo, when it redacts,', () => {
  it('forgets a secret that stands nowhere once thousands have come after it', () => {
    const tape = streamed({ redact: ['password'] });
    const { send, replayed } = open(tape);
    for (let count = 0; count < 2200; count++) send.set({ password: `<${count}>` });
    send.set({ note: '<10> <2100>' });
    expect(replayed().state.note).toBe('<10> [redacted]');
  });

  it('writes the answers that no action follows when the effects have ended', async () => {
    const tape = streamed({ redact: ['password'], answers: true });
    await open(tape).send.refreshed().finished;
    expect(tape.text()).toContain('"event":"resolved"');
  });
});

describe('a name in `redact`', () => {
  it.each(['users[0].password', 'users.*.password', '.password', '', /password/])(
    'is reported if it cannot match: %s',
    (name) => {
      const onIssue = vi.fn();
      open(recorder({ redact: [name] }), { onIssue }).send.set({ email: 'a' });
      expect(onIssue.mock.calls).toMatchObject([[{ code: 'unmatched-redact' }]]);
    },
  );

  it.each([
    ['user.pasword', 1],
    ['usr.password', 1],
    ['state.user.password', 1],
    ['user.password', 0],
    ['note.password', 0],
    ['Auth.password', 0],
  ])('gets a warning if it is a path that misses the state: %s', (name, count) => {
    const warn = warnings();
    open(recorder({ redact: [name] })).send.set({ email: 'a' });
    expect(warn.mock.calls).toEqual(Array(count).fill([expect.stringContaining(name)]));
  });
});

describe('an error class that is not in `classes`', () => {
  it('is named once while recording, and by the replay that diverges', () => {
    const warn = warnings();
    const { send, replayed } = open(recorder());
    send.failed(new HttpError());
    send.failed(new HttpError());
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('payload is an instance of HttpError')],
    ]);
    expect(replayed).toThrow(/diverged.*lacks "HttpError"/);
  });

  it('is a warning of a redacted log, whose replay cannot see that it differs', () => {
    warnings();
    const { send, replayed } = open(recorder({ redact: ['password'] }));
    send.failed(new Error('outer', { cause: new HttpError() }));
    expect(replayed().warnings).toMatchObject([
      { code: 'log-unlisted-class', line: 2, message: expect.stringContaining('"HttpError"') },
    ]);
  });

  it('is not mentioned once it is listed', () => {
    const [warn, classes] = [warnings(), { HttpError }];
    const tape = recorder({ classes });
    open(tape).send.failed(new HttpError('', { cause: new TypeError() }));
    expect(replay(Form, parseLog(tape.text()), { classes }).state.note).toBe('http');
    expect(warn).not.toHaveBeenCalled();
  });
});
