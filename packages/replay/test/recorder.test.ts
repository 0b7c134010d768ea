import { describe, expect, it, vi } from 'vitest';
import { action, Clock, createStore, dependency, Effect, feature, payload } from 'detent';
import { flightRecorder, parseLog, recorder, recordTo, replay } from 'detent/replay';
import { TestClock } from 'detent/test';
import { driverOf, viewOf } from '@detent/core/internal';
import { classes, Notes, Tag } from './fixtures/notes';

const linesOf = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

const Counter = feature({
  name: 'Counter',
  state: () => ({ count: 0 }),
  actions: {
    incremented: action(),
    echoed: action(),
    ran: payload(),
    crashed: action(),
    relayed: action(),
  },
}).reduce({
  incremented: (state) => void state.count++,
  echoed: (_state, _, { actions }) => Effect.send(actions.incremented()),
  ran: (_state, name) => Effect.run(effects[name]),
  crashed: () => JSON.parse('{'),
  relayed: (_state, _, { actions }) => Effect.send(actions.crashed()),
});

const Api = dependency('Api', {
  live: (deps) => ({
    version: 2,
    add: (a, b) => a + b,
    async find(query, signal) {
      await deps.get(Clock).sleep(30, signal);
      if (!query) throw new TypeError('empty');
      return new Set([query]);
    },
    async *words() {
      yield 'one';
      await deps.get(Clock).sleep(5);
      yield 'two';
    },
    listen() {},
  }),
});

const effects = {
  plain: async ({ deps }) => void deps.get(Api).add(deps.get(Api).version, 1),
  async find({ deps, signal, send }) {
    await deps.get(Api).find('a', signal);
    send(Counter.actions.incremented());
    await deps
      .get(Api)
      .find('', signal)
      .catch(() => {});
  },
  async words({ deps, send }) {
    for await (const word of deps.get(Api).words())
      if (word === 'two') send(Counter.actions.incremented());
  },
  listen: async ({ deps }) => deps.get(Api).listen(() => {}),
  fail: async () => Promise.reject(new Error('offline')),
};

describe('recorder', () => {
  it('writes a header, and each action with its time, its cause and a checksum', async () => {
    const clock = new TestClock({ now: 1000 });
    const tape = recorder();
    const store = createStore(Counter, {
      plugins: [tape],
      dependencies: (d) => d.set(Clock, clock),
    });
    await clock.advance(25);
    store.send.echoed();
    const check = expect.stringMatching(/^[\da-f]{8}$/);
    expect(linesOf(tape.text())).toEqual([
      { detent: 1, feature: 'Counter', started: '1970-01-01T00:00:01.000Z', state: { count: 0 } },
      { type: 'echoed', at: 25, check },
      { type: 'incremented', at: 25, cause: 1, check },
    ]);
  });

  it('needs no Clock in a test', () => {
    const tape = recorder();
    createStore(Counter, {
      context: 'test',
      plugins: [tape],
      onIssue: expect.fail,
    }).send.incremented();
    expect(replay(Counter, parseLog(tape.text())).state.count).toBe(1);
  });

  it('does not assemble the list when one row is edited', () => {
    const store = createStore(Notes, { plugins: [recorder()] });
    store.send.added('milk');
    store.scope('notes', store.state.notes[0].id).send.pinned();
    expect(viewOf(store.scope('notes')).peek()).not.toBe(store.state.notes);
  });

  it('keeps a payload as it was when it was sent', () => {
    const tape = recorder({ classes });
    const sent = [new Date(1), new Tag('a')];
    createStore(Notes, { plugins: [tape] }).send.attached(sent);
    sent[0].setTime(2);
    expect(replay(Notes, parseLog(tape.text()), { classes }).state.attached).toStrictEqual([
      new Date(1),
      new Tag('a'),
    ]);
  });

  it('reports once what it cannot keep, with its path, and the store goes on', () => {
    const [tape, onIssue] = [recorder(), vi.fn()];
    const store = createStore(Notes, { plugins: [tape], onIssue });
    store.send.attached({ tags: [new Tag('a')] });
    store.send.attached({ tags: [new Tag('b')] });
    expect(store.state.attached.tags[0].name).toBe('b');
    const message = expect.stringContaining('payload.tags[0] is an instance of Tag');
    expect(onIssue.mock.calls).toEqual([
      [expect.objectContaining({ code: 'unrecordable-value', message })],
    ]);
    expect(() => replay(Notes, parseLog(tape.text()))).toThrow(
      expect.objectContaining({ code: 'log-value-lost', line: 2, message }),
    );
  });

  it('goes on without checksums once the state is nested too deep for them', () => {
    const [tape, onIssue] = [recorder(), vi.fn()];
    const deep = (levels) => JSON.parse(`${'['.repeat(levels)}${']'.repeat(levels)}`);
    const Nester = Notes.after((state, { type }) => {
      if (type === 'shuffled') state.attached = deep(600);
    });
    const nester = createStore(Nester, { plugins: [tape], onIssue });
    nester.send.added('milk');
    nester.send.shuffled();
    expect(onIssue.mock.calls).toMatchObject([[{ code: 'unrecordable-value' }]]);
    expect(replay(Nester, parseLog(tape.text())).state.luck).toBe(nester.state.luck);
  });

  it('writes no line that is too long to be read', () => {
    const tape = recorder();
    createStore(Notes, { plugins: [tape] }).send.attached('x'.repeat(2 ** 25));
    expect(() => replay(Notes, parseLog(tape.text()))).toThrow(
      'could not keep "attached": it is longer',
    );
  });

  it('begins a session after time travel', () => {
    const tape = recorder();
    const store = createStore(Counter, { plugins: [tape] });
    store.send.incremented();
    driverOf(store).replace({ count: 40 });
    store.send.echoed();
    expect(linesOf(tape.text()).slice(2)).toMatchObject([
      { state: { count: 40 } },
      {},
      { cause: 1 },
    ]);
    expect(replay(Counter, parseLog(tape.text())).state.count).toBe(41);
  });
});

describe('with `answers`, the log has what effects’ dependencies answered:', () => {
  async function eventsOf(effect, options = { answers: true }) {
    const [clock, tape] = [new TestClock(), recorder(options)];
    const store = createStore(Counter, {
      plugins: [tape],
      dependencies: (d) => d.set(Clock, clock),
      onIssue: expect.fail,
    });
    const { finished } = store.send.ran(effect);
    await clock.run();
    await finished;
    expect(replay(Counter, parseLog(tape.text())).state).toEqual(store.state);
    return linesOf(tape.text())
      .slice(2)
      .map((line) => line.type ?? line);
  }

  it('values', async () => {
    expect(await eventsOf('plain')).toEqual([
      { event: 'get', cause: 1, get: ['Api', 'version'], value: 2, at: 0 },
      { event: 'call', id: 1, cause: 1, call: ['Api', 'add'], args: [2, 1], value: 3, at: 0 },
    ]);
  });

  it('promises, each before the action that it led to', async () => {
    expect(await eventsOf('find')).toMatchObject([
      { event: 'call', id: 1, call: ['Api', 'find'], args: ['a', null], async: 'promise', at: 0 },
      { event: 'resolved', id: 1, value: { $detent: 'Set', value: ['a'] }, at: 30 },
      'incremented',
      { event: 'call', id: 2 },
      {
        event: 'rejected',
        id: 2,
        threw: { type: 'TypeError', value: { message: 'empty' } },
        at: 60,
      },
    ]);
  });

  it('and which effects were cancelled, short of the store’s own end', async () => {
    const tape = recorder({ answers: true });
    const store = createStore(Counter, {
      plugins: [tape],
      dependencies: (d) => d.set(Clock, new TestClock()),
    });
    store.send.ran('find');
    store.send.ran('find').cancel();
    await store.dispose();
    expect(linesOf(tape.text()).filter(({ event }) => event === 'cancelled')).toEqual([
      { event: 'cancelled', cause: 2, at: 0 },
    ]);
  });

  it('async iterables', async () => {
    expect(await eventsOf('words')).toMatchObject([
      { event: 'call', id: 1, async: 'iterable' },
      { event: 'yielded', id: 1, value: 'one', at: 0 },
      { event: 'yielded', id: 1, value: 'two', at: 5 },
      'incremented',
      { event: 'ended', id: 1 },
    ]);
  });

  it('a note that a callback is not followed', async () => {
    expect(await eventsOf('listen')).toMatchObject([
      { lost: expect.stringContaining('given a function') },
    ]);
  });

  it('and without it, none of these', async () => {
    expect(await eventsOf('find', {})).toEqual(['incremented']);
  });
});

describe('recordTo', () => {
  it('hands over each line as it happens, also for two stores in turn', () => {
    let text = '';
    const plugins = [recordTo((line) => (text += line))];
    const stores = [0, 10].map((count) => createStore(Counter, { plugins, state: { count } }));
    for (const turn of [0, 0, 1, 0]) stores[turn].send.incremented();
    const timeline = replay(Counter, parseLog(text));
    expect([1, 2, 3, 4].map((position) => timeline.stateAt(position).count)).toEqual([1, 2, 11, 3]);
  });

  it('reports a write that fails, and goes on from a new header', () => {
    let text = '';
    let isFull = false;
    const write = (line) => (isFull ? expect.fail('disk full') : (text += line));
    const onIssue = vi.fn();
    const store = createStore(Counter, { plugins: [recordTo(write)], onIssue });
    for (isFull of [false, true, true, false]) store.send.incremented();
    expect(onIssue).toHaveBeenCalledWith(expect.objectContaining({ code: 'plugin-threw' }));
    expect([store.state.count, replay(Counter, parseLog(text)).state.count]).toEqual([4, 4]);
  });
});

describe('flightRecorder', () => {
  it.each([1, 7, 100])('keeps the last %i actions or a quarter more, from a checkpoint', (keep) => {
    const tape = flightRecorder({ keep });
    const store = createStore(Counter, { plugins: [tape] });
    for (let sent = 2; sent <= 300; sent += 2) {
      store.send.echoed();
      const timeline = replay(Counter, parseLog(tape.text()));
      expect(timeline.state).toEqual(store.state);
      expect(timeline.length).toBeGreaterThanOrEqual(Math.min(keep, sent));
      expect(timeline.length).toBeLessThanOrEqual(keep * 1.25);
      const lines = linesOf(tape.text());
      expect((lines[0].skipped ?? 0) + timeline.length).toBe(sent);
      expect(lines.at(-1).cause).toBe(timeline.length - 1);
    }
  });

  it('hands the log over once for each issue, and for each handler that throws', async () => {
    const onReport = vi.fn();
    const store = createStore(Counter, { plugins: [flightRecorder({ onReport })], onIssue() {} });
    await store.send.ran('fail').finished;
    expect(() => store.send.crashed()).toThrow();
    store.send.relayed();
    expect(
      onReport.mock.calls.map(([log, error]) => [
        linesOf(log).at(-1).type,
        error.code ?? error.name,
      ]),
    ).toEqual([
      ['ran', 'effect-threw'],
      ['crashed', 'SyntaxError'],
      ['crashed', 'SyntaxError'],
    ]);
  });

  it('refuses a `keep` that is no count', () => {
    expect(() => flightRecorder({ keep: 0 })).toThrow(
      expect.objectContaining({ code: 'invalid-keep' }),
    );
  });
});

describe('redaction', () => {
  const Auth = dependency('Auth', {
    live: () => ({ token: (password) => `token of ${password}` }),
  });
  const Login = feature({
    name: 'Login',
    state: () => ({
      user: 'ada',
      password: 'hunter1',
      cards: new Map([['pin', 4711]]),
      token: '',
      tries: 0,
    }),
    actions: { typed: payload(), submitted: payload(), refused: action() },
  }).reduce({
    typed: (state, text) => void (state.password = text),
    submitted(state, { account }, { deps }) {
      state.token = deps.get(Auth).token(account.password);
      state.tries++;
    },
    refused(state) {
      throw new Error(`wrong: ${state.password}`);
    },
  });
  const redact = ['password', 'pin', 'token', 'typed', 'contacts'];

  it('follows a payload that a handler puts in a named field', () => {
    const Keypad = feature({
      name: 'Keypad',
      state: () => ({ form: { secret: '' }, user: '' }),
      actions: { typed: payload(), pressed: payload(), filled: payload() },
    }).reduce({
      typed: (state, text) => void (state.form.secret = text.trim().toLowerCase()),
      pressed: (state, digit) => void (state.form.secret += digit),
      filled: (state, { user, value }) =>
        void Object.assign(state, { user, form: { secret: value } }),
    });
    const tape = recorder({ redact: ['secret'] });
    const { send } = createStore(Keypad, { plugins: [tape] });
    send.typed(' Hunter2');
    send.typed(' Hunter2');
    send.pressed(7);
    send.filled({ user: 'ada', value: 'swordfish' });
    expect(
      linesOf(tape.text())
        .slice(1)
        .map((line) => line.payload),
    ).toEqual(['[redacted]', '[redacted]', 0, { user: 'ada', value: '[redacted]' }]);
  });

  it.each([
    ['recorder', () => recorder({ redact })],
    ['flightRecorder', () => flightRecorder({ redact, keep: 3 })],
  ])('keeps named values out of a %s’s log, which still replays', (_, makeTape) => {
    const tape = makeTape();
    const store = createStore(Login, { plugins: [tape] });
    for (let round = 0; round < 3; round++) {
      store.send.typed('hunter2');
      store.send.submitted({
        account: { password: 'hunter3', contacts: { 'hunter@example.com': 1 } },
      });
      expect(() => store.send.refused()).toThrow();
    }
    expect(tape.text()).not.toMatch(/hunter|,4711|"check"/);
    expect(replay(Login, parseLog(tape.text())).state).toEqual({
      user: 'ada',
      password: '[redacted]',
      cards: new Map([['pin', 0]]),
      token: '[redacted]',
      tries: 3,
    });
  });
});
