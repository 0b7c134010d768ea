import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import {
  action,
  createStore,
  dependency,
  each,
  Effect,
  emptyStack,
  equal,
  feature,
  oneOf,
  optional,
  payload,
  stack,
  Uuid,
} from 'detent';
import { parseLog, recorder, replay } from 'detent/replay';
import { Checksum, checksumText } from '../src/checksum';
import { classes, Note, Notes, Tag } from './fixtures/notes';

function record(Feature, play, options = {}) {
  const tape = recorder({ classes: options.classes });
  const store = createStore(Feature, { ...options, plugins: [tape] });
  play(store);
  return { state: store.state, text: tape.text(), log: parseLog(tape.text()) };
}

/** A feature with one action, `sent`. */
const featureThat = (sent, state = () => ({ count: 0, value: null })) =>
  feature({ name: 'Subject', state, actions: { sent: payload() } }).reduce({ sent });

const failure = (code, line, words) =>
  expect.objectContaining({ code, line, message: expect.stringContaining(words) });

describe('a replay', () => {
  it('reaches the state of a session that used live uuids, times and random numbers', () => {
    const { state, log } = record(Notes, (store) => {
      store.send.added('milk');
      store.send.added('eggs');
      store.send.shuffled();
      store.scope('notes', store.state.notes[0].id).send.edited('');
    });
    const timeline = replay(Notes, log);
    expect(timeline.state).toStrictEqual(state);
    expect(timeline.length).toBe(5);
    expect(timeline.stateAt(0)).toEqual(Notes.state());
    expect(timeline.stateAt(2).notes.map((note) => note.text)).toEqual(['milk', 'eggs']);
  });

  it('runs no effect and makes no live dependency', async () => {
    const live = vi.fn(() => ({ next: () => 7 }));
    const Dice = dependency('Dice', { live });
    const run = vi.fn(async () => {});
    const Subject = featureThat((state, _, { deps }) => {
      state.count = deps.get(Dice).next();
      return Effect.run(run);
    });
    const { log } = record(Subject, (store) => store.send.sent());
    expect(replay(Subject, log).stateAt(1).count).toBe(7);
    expect([live.mock.calls.length, run.mock.calls.length]).toEqual([1, 1]);
  });

  it('reads a log that a person typed, with or without a header', () => {
    const Adder = featureThat((state, amount) => void (state.count += amount));
    const actions = '{"type":"sent","payload":2}\n{"type":"sent","payload":3}';
    expect(replay(Adder, parseLog(actions)).state.count).toBe(5);
    const header = '{"detent":1,"feature":"Subject","state":{"count":10}}';
    expect(replay(Adder, parseLog(`${header}\n${actions}`)).state.count).toBe(15);
    expect(replay(Adder, parseLog('')).stateAt(0).count).toBe(0);
  });

  it('needs no state from a feature that cannot make one unaided', () => {
    const Named = featureThat(
      () => {},
      (name) => ({ name: name.trim() }),
    );
    const { log } = record(Named, (store) => store.send.sent(), { state: { name: 'Ada' } });
    expect(replay(Named, log).state).toEqual({ name: 'Ada' });
    expect(() => replay(Named, parseLog(''))).toThrow(failure('log-bad-state', 1, 'has no state'));
  });

  it('goes on after a handler that threw when it was recorded, and lists it', () => {
    const { state, log } = record(Notes, (store) => {
      expect(() => store.send.crashed()).toThrow('no luck');
      store.send.added('milk');
    });
    const timeline = replay(Notes, log);
    expect(timeline.state).toEqual(state);
    expect(timeline.failures).toEqual([failure('replay-threw', 2, 'RangeError: no luck')]);
  });

  it('starts afresh at each session of a file', () => {
    const first = record(Notes, (store) => store.send.added('first'));
    const second = record(Notes, (store) => store.send.added('second'));
    const timeline = replay(Notes, parseLog(first.text + second.text));
    expect([timeline.stateAt(1), timeline.stateAt(2)]).toEqual([first.state, second.state]);
  });

  it('gives any state in any order, each for far less than the whole log', () => {
    const handler = vi.fn((state) => void state.count++);
    const timeline = replay(featureThat(handler), parseLog('{"type":"sent"}\n'.repeat(2500)));
    for (const position of [2500, 0, 1, 50, 51, 49, 1234, 1235, 1233, 2499]) {
      handler.mockClear();
      expect(timeline.stateAt(position).count).toBe(position);
      expect(handler.mock.calls.length).toBeLessThanOrEqual(50);
    }
    for (const outside of [-1, 2501, 0.5])
      expect(() => timeline.stateAt(outside)).toThrow('from 0 to 2500');
  });

  it('opens the first version of the format', () => {
    const log = parseLog(readFileSync(new URL('fixtures/version-1.jsonl', import.meta.url)));
    const timeline = replay(Notes, log, { classes });
    expect(timeline.warnings).toEqual([]);
    expect(timeline.failures).toHaveLength(1);
    expect(timeline.stateAt(6).notes).toEqual([
      { id: 'id-0', text: 'milk 🥛', created: new Date('2026-01-02T03:04:05Z'), pinned: true },
    ]);
    expect(timeline.stateAt(8).attached).toMatchObject({
      numbers: [NaN, -Infinity, -0, 1.5, 2n ** 70n],
      collections: new Map([['key', new Set([undefined])]]),
      bytes: Uint16Array.of(1, 256),
      tag: expect.any(Tag),
      error: { name: 'TypeError', message: 'no', cause: 1 },
      lookAlike: { $detent: 'Date' },
    });
    expect(timeline.state).toEqual({ notes: [], luck: 0.25, attached: '[redacted]' });
  });
});

describe('any session', () => {
  const Screen = oneOf({ note: Note, list: Notes });
  const App = feature({
    name: 'App',
    state: () => ({
      home: Notes.state(),
      sheet: null,
      path: emptyStack(),
      tabs: [{ id: 0, ...Notes.state() }],
    }),
    actions: { presented: action() },
    children: { home: Notes, sheet: optional(Screen), path: stack(Screen), tabs: each(Notes) },
  }).reduce({
    presented(state) {
      state.sheet = { case: 'list', state: Notes.state() };
    },
  });
  const value = fc.anything({
    withDate: true,
    withMap: true,
    withSet: true,
    withBigInt: true,
    withTypedArray: true,
    maxDepth: 2,
  });
  const moves = fc.array(fc.record({ place: fc.nat(3), move: fc.nat(9), pick: fc.nat(), value }), {
    maxLength: 60,
    size: 'max',
  });

  function play(store, { place, move, pick, value }) {
    const among = (list) => list[pick % list.length]?.id ?? 'none';
    const entry = among(store.state.path.entries);
    const notes = store.scope(
      ...[['home'], ['sheet', 'list'], ['path', entry, 'list'], ['tabs', 0]][place],
    );
    const note = notes?.scope('notes', among(notes.state.notes));
    [
      () => store.send.presented(),
      () => store.dispatch(App.actions.path.push({ case: 'list', state: Notes.state() })),
      () => entry !== 'none' && store.dispatch(App.actions.path.popFrom(entry)),
      () => notes?.send.added(`note ${pick}`),
      () => notes?.send.added(''),
      () => notes?.send.shuffled(),
      () => notes?.send.attached(value),
      () => notes && expect(() => notes.send.crashed()).toThrow(),
      () => note?.send.pinned(),
      () => note?.send.edited(pick % 2 ? 'edited' : ''),
    ][move]();
  }

  it('replays to the same state, and its last checksum is that of the whole state', () => {
    fc.assert(
      fc.property(moves, (list) => {
        const { state, log } = record(
          App,
          (store) => {
            for (const each of list) play(store, each);
            store.send.presented();
          },
          { onIssue: expect.fail },
        );
        const timeline = replay(App, log);
        expect(equal(timeline.state, state)).toBe(true);
        expect(equal(timeline.stateAt(timeline.length), state)).toBe(true);
        expect(log.entries.at(-1).check).toBe(checksumText(new Checksum(state).value));
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('what a reducer read from a dependency is replayed:', () => {
  class Vault {
    #code = 42;
    get code() {
      return this.#code;
    }
    open(guess) {
      if (guess !== this.#code) throw new TypeError('locked');
      return new Set(['gold']);
    }
  }
  const config = { limit: 3, since: new Date(0), secret: 'hunter2' };
  const client = { users: { find: (id) => ({ id }) }, unused() {} };

  it.each([
    ['a primitive', 'en-GB', (locale) => locale],
    ['a list', ['a', 'b'], (list) => list.map((item) => item + item)],
    [
      'a function',
      (n) => n * 2,
      (double) => [double(1), double.call(null, 2), double.bind(null)(3)],
    ],
    ['properties', config, ({ limit, since, absent }) => [limit, since, absent]],
    ['whether a key is there', config, (value) => ['limit' in value, 'absent' in value]],
    ['a spread', config, (value) => ({ ...value })],
    ['the whole object', config, (value) => value],
    ['the whole of a frozen object', Object.freeze({ ...config }), (value) => value],
    ['nested endpoints', client, ({ users: { find }, unused }) => unused && find(1)],
    ['frozen endpoints', Object.freeze({ ...client }), (value) => value.users.find(2)],
    ['private fields', new Vault(), (vault) => vault.open(vault.code)],
    [
      'an error',
      new Vault(),
      (vault) => {
        try {
          vault.open(0);
        } catch (error) {
          return error instanceof TypeError;
        }
      },
    ],
  ])('%s', (_, value, read) => {
    const Key = dependency('Key', { live: () => value });
    const Subject = featureThat((state, _, { deps }) => void (state.value = read(deps.get(Key))));
    const { state, log } = record(Subject, (store) => store.send.sent(), { onIssue: expect.fail });
    expect(state.value).toEqual(read(value));
    expect(replay(Subject, log).state).toEqual(state);
  });

  it('and nothing that it did not read', () => {
    const Config = dependency('Config', { live: () => config });
    const Subject = featureThat(
      (state, _, { deps }) => void (state.count = deps.get(Config).limit),
    );
    expect(record(Subject, (store) => store.send.sent()).text).not.toContain('hunter2');
  });
});

describe('when the code has changed, a replay stops at the first action that differs', () => {
  const Store = dependency('Store', { live: () => ({ read: (key) => key.length }) });
  const add = (state, amount) => void (state.count += amount);
  const name = (state, _, { deps }) => void (state.value = deps.get(Uuid).next());
  const sendThree = (store) => [1, 2, 3].forEach((amount) => store.send.sent(amount));

  it.each([
    [
      'a number',
      add,
      (state, n) => add(state, n === 2 ? 20 : n),
      2,
      'state.count is now 21, and was 3 in the recording',
    ],
    [
      'a lost change',
      add,
      (state, n) => n < 3 && add(state, n),
      3,
      'state.count is now 3, and was 6',
    ],
    [
      'a new object',
      () => {},
      (state) => void (state.value = { a: 1 }),
      1,
      'Now it sets state.value to { a: 1 }',
    ],
    ['a lost object', (state) => void (state.value = {}), () => {}, 1, 'and now it does not'],
    [
      'another text',
      (state) => void (state.value = 'a'),
      (state) => void (state.value = 'b'),
      1,
      'sets state.value to "b"',
    ],
    ['a new read', () => {}, name, 1, 'used Uuid.next, and the log has no answer'],
    [
      'a second read',
      name,
      (...args) => [name(...args), name(...args)][0],
      1,
      'more often than the recording',
    ],
    [
      'a read that is caught',
      () => {},
      (...args) => {
        try {
          name(...args);
        } catch {
          /* hidden */
        }
      },
      1,
      'used Uuid.next',
    ],
    [
      'a lost read',
      name,
      (state) => void (state.value = 'x'),
      1,
      'the recording called Uuid.next()',
    ],
    [
      'other arguments',
      (_s, _n, { deps }) => deps.get(Store).read('a'),
      (_s, _n, { deps }) => deps.get(Store).read('b'),
      1,
      'called Store.read("b"), but the recording called Store.read("a")',
    ],
  ])('%s', (_, before, after, position, words) => {
    const { log } = record(featureThat(before), sendThree);
    const diverged = failure(
      'replay-diverged',
      position + 1,
      `action ${position}, "sent", diverged`,
    );
    expect(() => replay(featureThat(after), log)).toThrow(diverged);
    expect(() => replay(featureThat(after), log)).toThrow(words);
  });

  it('a reducer that is not pure', () => {
    const Impure = featureThat((state, n) => void (state.value = n === 2 ? Math.random() : n));
    expect(() => replay(Impure, record(Impure, sendThree).log)).toThrow(
      failure('replay-diverged', 3, 'state.value'),
    );
  });

  it('a handler that now throws, or no longer does', () => {
    const Throws = featureThat(() => JSON.parse('{'));
    const calm = record(featureThat(add), sendThree);
    expect(() => replay(Throws, calm.log)).toThrow(failure('replay-threw', 2, 'SyntaxError'));
    const crash = record(Throws, (store) => expect(() => store.send.sent(1)).toThrow());
    expect(() => replay(featureThat(add), crash.log)).toThrow(
      failure('replay-diverged', 2, 'it threw when'),
    );
  });

  it('unless it is told not to verify', () => {
    const { log } = record(featureThat(add), sendThree);
    const Doubles = featureThat((state, n) => add(state, n * 2));
    expect(replay(Doubles, log, { verify: false }).state.count).toBe(12);
  });
});

describe('a log that does not fit the feature is refused with its line:', () => {
  it.each([
    [
      '{"detent":1,"feature":"Todos"}',
      'log-other-feature',
      'of the feature "Todos", not of "Notes"',
    ],
    ['{"detent":1,"state":{"notes":5}}', 'log-bad-state', 'does not fit'],
    ['{"detent":1,"state":null}', 'log-bad-state', 'does not fit'],
    ['{"detent":1,"classes":["Tag"]}', 'unknown-class', '"Tag"'],
    ['{"type":"aded"}', 'unknown-action', 'Did you mean "added"?'],
    ['{"type":"pinned"}', 'unknown-action', 'Did you mean "notes.pinned"?'],
    ['{"type":"__proto__"}', 'unknown-action', 'Its actions are added, shuffled'],
    [
      '{"type":"notes.pinned","ids":["x"]}',
      'replay-diverged',
      'child that is not there, with the ids ["x"]',
    ],
    [
      '{"type":"added","payload":"a"}',
      'replay-diverged',
      '"reads":[{"call":["Uuid","next"],"value":…}]',
    ],
    ['{"type":"attached","payload":[{"$detent":"Date"}]}', 'undecodable-value', 'payload[0]'],
    [`{"type":"attached","payload":${'['.repeat(600)}${']'.repeat(600)}}`, 'value-too-deep', '500'],
  ])('%#', (line, code, words) => {
    const log = parseLog(`{"type":"attached"}\n${line}`);
    expect(() => replay(Notes, log)).toThrow(failure(code, 2, words));
  });

  it('a payload that fails its schema', () => {
    const Form = feature({
      name: 'Form',
      state: () => ({}),
      actions: { saved: payload(z.object({ age: z.number() })) },
    }).reduce({ saved() {} });
    const log = parseLog(
      '{"type":"saved","payload":{"age":1}}\n{"type":"saved","payload":{"age":"1"}}',
    );
    expect(() => replay(Form, log)).toThrow(failure('invalid-payload', 2, 'age: '));
  });
});

it('gives a state or an error with a code and a line, whatever is swapped into a log', () => {
  const lines = readFileSync(new URL('fixtures/version-1.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(
      '__proto__',
      'constructor',
      ['__proto__', 'x'],
      [null],
      { $detent: 'hole' },
      JSON.parse('{"__proto__":{"x":1}}'),
    ),
  );
  const swaps = fc.record({
    line: fc.nat(lines.length - 1),
    path: fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
    junk,
    verify: fc.boolean(),
  });
  for (const { line, path, junk, verify } of fc.sample(swaps, { seed: 1, numRuns: 1500 })) {
    const swap = (value, [step, ...rest]) => {
      const keys = typeof value === 'object' && value ? Object.keys(value) : [];
      if (step === undefined || !keys.length) return junk;
      const key = keys[step % keys.length];
      return Object.assign(value, { [key]: swap(value[key], rest) });
    };
    const text = lines.with(line, JSON.stringify(swap(JSON.parse(lines[line]), path))).join('\n');
    try {
      replay(Notes, parseLog(text), { classes, verify });
    } catch (error) {
      expect(error).toMatchObject({ code: expect.any(String), line: expect.any(Number) });
    }
  }
  expect(Object.keys(Object.prototype)).toEqual([]);
});
