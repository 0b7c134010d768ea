import { ActionCreators, instrument } from '@redux-devtools/instrument';
import {
  action,
  BrowserHistory,
  Clock,
  createStore,
  dependency,
  Effect,
  emptyStack,
  feature,
  memoryHistory,
  memoryStorage,
  payload,
  Persistence,
  Random,
  stack,
  stored,
  syncHistory,
  Uuid,
} from 'detent';
import { devtools, flightRecorder, parseLog, recorder, recordTo, replay } from 'detent/replay';
import fc from 'fast-check';
import jsan from 'jsan';
import { legacy_createStore } from 'redux';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { buttons, installExtension } from './fixtures/extension';
import { classes, Notes, Tag } from './fixtures/notes';

const { commit, jumpToAction, jumpToState, reorderAction, reset, rollback, sweep, toggleAction } =
  ActionCreators;

const Mail = dependency<{ next(signal: AbortSignal): Promise<string> }>('Mail', {});

const Word = feature({
  name: 'Word',
  state: () => ({ text: '' }),
  actions: { typed: payload(z.string().max(3)), asked: action(), doubled: action() },
}).reduce({
  typed(state, text) {
    state.text += text;
  },
  asked: (_, __, { actions }) =>
    Effect.run(async ({ deps, send, signal }) =>
      send(actions.typed(await deps.get(Mail).next(signal))),
    ),
  doubled: (state, _, { actions }) => Effect.send(actions.typed(state.text.slice(-1))),
});

/** A store that has typed each of the letters, and whose Mail answers when the test says. */
function word(letters = 'abc', options = {}, before = []) {
  const monitor = installExtension();
  const calls = [];
  const onIssue = vi.fn();
  const store = createStore(Word, {
    plugins: [...before, devtools(options)],
    onIssue,
    dependencies: (d) =>
      d.set(Mail, { next: (signal) => new Promise((answer) => calls.push({ signal, answer })) }),
  });
  for (const letter of letters) store.send.typed(letter);
  return { monitor, store, calls, onIssue, texts: () => monitor.states().map(({ text }) => text) };
}

function notes(options = { classes }, before = []) {
  const monitor = installExtension();
  let count = 0;
  const next = vi.fn(() => ++count);
  const store = createStore(Notes, {
    plugins: [...before, devtools(options)],
    dependencies(d) {
      d.set(Uuid, { next: () => `id${next()}` });
      d.patch(Clock, { now: () => next() });
      d.patch(Random, { next: () => next() / 100 });
    },
  });
  return { monitor, store, next };
}

describe('the connection', () => {
  it('shows each action, and the state after it, under the feature’s name', () => {
    const { monitor, store, texts } = word('ab');
    store.send.doubled();
    expect(monitor.options().name).toBe('Word');
    expect(monitor.types()).toEqual(['typed', 'typed', 'doubled', 'typed']);
    expect(texts()).toEqual(['', 'a', 'ab', 'ab', 'abb']);
    expect(word('', { name: 'Left' }).monitor.options().name).toBe('Left');
  });

  it('names each feature that it has, since a list replaces the defaults', () => {
    expect(word().monitor.options().features).toEqual({
      ...{ jump: true, skip: true, reorder: true, dispatch: true, pause: true },
      ...{ export: true, import: 'custom' },
    });
  });

  it('wraps each action itself, so that no field of it is taken for a wrapper', () => {
    const { monitor, store } = notes();
    store.send.attached({ action: 'inner' });
    expect(JSON.parse(monitor.connections[0].posted.at(-1).action)).toMatchObject({
      type: 'PERFORM_ACTION',
      timestamp: expect.any(Number),
    });
    expect(monitor.lifted().actionsById[1].action).toEqual({
      type: 'attached',
      payload: { action: 'inner' },
    });
  });

  it('sends the whole history again to a monitor that opens', () => {
    const { monitor, texts } = word('ab');
    monitor.deliver({ type: 'START' });
    expect(monitor.connections[0].posted.at(-1).type).toBe('STATE');
    expect(texts()).toEqual(['', 'a', 'ab']);
  });

  it('is one for each store that shares the plugin', async () => {
    const monitor = installExtension();
    const plugins = [devtools()];
    const [first, second] = [createStore(Word, { plugins }), createStore(Word, { plugins })];
    first.send.typed('a');
    second.send.typed('b');
    await monitor.command(reset());
    expect([first.state.text, second.state.text]).toEqual(['a', '']);
  });

  it('is not made without the extension, and then no dependency is wrapped', () => {
    const real = { next: () => 'a' };
    const Reader = feature({ name: 'Reader', state: () => ({}), actions: { read: action() } });
    const seen = [];
    createStore(Reader.reduce({ read: (_, __, { deps }) => void seen.push(deps.get(Uuid)) }), {
      plugins: [devtools()],
      dependencies: (d) => d.set(Uuid, real),
    }).send.read();
    expect(seen[0]).toBe(real);
  });

  it('is made in production only if that is asked for', async () => {
    const monitor = installExtension();
    vi.stubEnv('NODE_ENV', 'production');
    vi.resetModules();
    const inProduction = await import('detent/replay').finally(() => vi.unstubAllEnvs());
    createStore(Word, { plugins: [inProduction.devtools(), devtools({ enabled: false })] });
    expect(monitor.connections).toHaveLength(0);
    createStore(Word, { plugins: [inProduction.devtools({ enabled: true })] });
    expect(monitor.connections).toHaveLength(1);
  });

  it('ends with the store, which is then back in the present', async () => {
    const { monitor, store } = word();
    await monitor.command(jumpToAction(1));
    await store.dispose();
    expect(store.state.text).toBe('abc');
    await monitor.command(reset());
    expect(store.state.text).toBe('abc');
  });
});

describe('a jump', () => {
  it('goes by id or by position, and tells subscribers', async () => {
    const { monitor, store } = word('abcde', { maxAge: 3 });
    const heard = [];
    store.subscribe(() => heard.push(store.state.text));
    await monitor.command(jumpToAction(3));
    await monitor.command(jumpToState(2));
    await monitor.command(jumpToAction(0));
    await monitor.command(jumpToState(3));
    expect(heard).toEqual(['abc', 'abcd', 'ab', 'abcde']);
  });

  it('restores the very state, also where jsan would lose a part of it', async () => {
    const { monitor, store } = notes({});
    const shared = { name: 'Ada' };
    store.send.attached([shared, new Map([[1, shared]]), new Tag('a'), () => 1, 5n]);
    const then = store.state;
    store.send.attached(null);
    await monitor.command(jumpToAction(1));
    expect(store.state).toBe(then);
  });

  it('is followed by scopes', async () => {
    const { monitor, store } = notes();
    store.send.added('Milk');
    const row = store.scope('notes', 'id1');
    row.send.edited('Tea');
    const listener = vi.fn();
    row.subscribe(listener);
    await monitor.command(jumpToAction(1));
    expect([row.state.text, listener.mock.calls.length]).toEqual(['Milk', 1]);
    await monitor.command(jumpToAction(0));
    expect(store.scope('notes', 'id1')).toBeNull();
    await monitor.command(jumpToAction(2));
    store.scope('notes', 'id1').send.pinned();
    expect(store.state.notes).toMatchObject([{ text: 'Tea', pinned: true }]);
  });

  it('drops what is sent in the past, and goes on from the present', async () => {
    const { monitor, store, calls, texts } = word('ab');
    await monitor.command(jumpToAction(1));
    store.send.typed('x');
    await store.send.asked().finished;
    expect([store.state.text, calls, texts()]).toEqual(['a', [], ['', 'a', 'ab']]);

    await monitor.command(jumpToAction(2));
    store.send.typed('c');
    store.send.asked();
    expect([calls.length, texts()]).toEqual([1, ['', 'a', 'ab', 'abc', 'abc']]);
  });

  it('cancels running effects for good, and says so', async () => {
    const { monitor, store, calls } = word('a');
    const { finished } = store.send.asked();
    await monitor.command(jumpToAction(0));
    expect(calls[0].signal.aborted).toBe(true);
    await monitor.command(jumpToAction(2));
    calls[0].answer('z');
    await finished;
    await new Promise((resolve) => setTimeout(resolve));
    expect([store.state.text, calls.length]).toEqual(['a', 1]);
    expect(monitor.notices).toEqual([
      'Word: time travel cancelled the effects of "asked". They do not start again by themselves.',
    ]);
  });

  it.each([
    ['a jump to the present', jumpToAction(2)],
    ['a jump to a step that is not kept', jumpToAction(9)],
    ['a jump past the end', jumpToState(9)],
    ['Commit', commit()],
    ['Sweep', sweep()],
  ])('is not made by %s, so effects go on', async (_, command) => {
    const { monitor, store, calls } = word('a');
    const { finished } = store.send.asked();
    await monitor.command(command);
    calls[0].answer('z');
    await finished;
    expect([store.state.text, monitor.notices]).toEqual(['az', []]);
  });
});

describe('a skip', () => {
  it('gives later actions the uuids, times and random numbers that they got', async () => {
    const { monitor, store, next } = notes();
    store.send.added('Milk');
    store.send.added('Eggs');
    store.send.shuffled();
    const present = store.state;
    next.mockClear();

    await monitor.command(toggleAction(1));
    expect(store.state).toEqual({
      notes: [{ id: 'id3', text: 'Eggs', created: new Date(4), pinned: false }],
      luck: 0.05,
      attached: null,
    });
    expect(monitor.lifted().skippedActionIds).toEqual([1]);
    await monitor.command(toggleAction(1));
    expect(store.state).toEqual(present);
    expect(next).not.toHaveBeenCalled();
  });

  it('runs no effect again, and keeps what effects sent', async () => {
    const { monitor, store, calls } = word('a');
    const { finished } = store.send.asked();
    calls[0].answer('z');
    await finished;
    store.send.doubled();
    await monitor.command(toggleAction(1));
    expect([store.state.text, calls.length, monitor.types().length]).toEqual(['zz', 1, 5]);
  });

  it('keeps payloads that no log could', async () => {
    const { monitor, store } = notes({});
    const callback = () => {};
    store.send.shuffled();
    store.send.attached(callback);
    await monitor.command(toggleAction(1));
    expect(store.state).toEqual({ notes: [], luck: 0, attached: callback });
  });

  it('marks an action whose child is then not there, until the skip is undone', async () => {
    const { monitor, store } = notes();
    store.send.added('Milk');
    store.scope('notes', 'id1').send.pinned();
    store.send.attached(1);
    await monitor.command(toggleAction(1));
    expect(monitor.errors()[2]).toBe(
      'This action changed nothing: it is for a child that is not there, with the ids ["id1"].',
    );
    expect(store.state).toMatchObject({ notes: [], attached: 1 });
    await monitor.command(toggleAction(1));
    expect(monitor.errors().filter(Boolean)).toEqual([]);
  });

  describe('that changes what a reducer asks', () => {
    const Lazy = feature({
      name: 'Lazy',
      state: () => ({ id: '' }),
      actions: { needed: action(), cleared: action() },
    }).reduce({
      needed(state, _, { deps }) {
        try {
          state.id ||= deps.get(Uuid).next();
        } catch {
          state.id = 'caught';
        }
      },
      cleared(state) {
        state.id = '';
      },
    });

    function lazy() {
      const next = vi.fn(() => `id${next.mock.calls.length}`);
      const monitor = installExtension();
      const dependencies = (d) => d.set(Uuid, { next });
      return { monitor, next, store: createStore(Lazy, { plugins: [devtools()], dependencies }) };
    }

    it('marks an action that has no answer, and asks no live dependency', async () => {
      const { monitor, store, next } = lazy();
      store.send.needed();
      store.send.needed();
      await monitor.command(toggleAction(1));
      expect(monitor.errors()[2]).toContain(
        'the reducer used Uuid.next, and the log has no answer',
      );
      expect([store.state.id, next.mock.calls.length]).toEqual(['', 1]);
    });

    it('lets an answer go unused, in the export too', async () => {
      const { monitor, store } = lazy();
      store.send.needed();
      store.send.cleared();
      store.send.needed();
      await monitor.command(toggleAction(2));
      expect(store.state.id).toBe('id1');
      expect(replay(Lazy, parseLog(monitor.export())).state.id).toBe('id1');
    });
  });
});

describe('the history', () => {
  it('is committed, reverted and reset', async () => {
    const { monitor, store, texts } = word('ab', { maxAge: 2 });
    await monitor.command(commit());
    expect(texts()).toEqual(['ab']);
    for (const letter of 'cde') store.send.typed(letter);
    await monitor.command(rollback());
    expect([store.state.text, texts()]).toEqual(['ab', ['ab']]);
    await monitor.command(reset());
    await monitor.command(rollback());
    expect([store.state.text, texts()]).toEqual(['', ['']]);
  });

  it('goes on from a past state that is committed', async () => {
    const { monitor, store, texts } = word();
    await monitor.command(jumpToAction(1));
    await monitor.command(commit());
    store.send.typed('z');
    expect(texts()).toEqual(['a', 'az']);
  });

  it('holds 50 actions by default, here and in the monitor', async () => {
    const { monitor, store } = word('a'.repeat(60));
    expect(monitor.types()).toHaveLength(50);
    await monitor.command(jumpToState(0));
    expect(store.state.text).toHaveLength(10);
  });

  it.each([0, 1.5, NaN, Infinity])('cannot have a maxAge of %s', (maxAge) => {
    const message = `devtools: \`maxAge\` must be a whole number above 0, not ${maxAge}.`;
    expect(() => devtools({ maxAge })).toThrow(
      expect.objectContaining({ code: 'invalid-max-age', message }),
    );
  });

  it('shows a handler that threw, and lets go of it in its turn', () => {
    const { monitor, store } = notes({ maxAge: 2 });
    expect(() => store.send.crashed()).toThrow(RangeError);
    expect(monitor.errors()[1]).toBe(
      'This action changed nothing: it threw RangeError: no luck with 0 notes',
    );
    for (const value of [1, 2, 3]) store.send.attached(value);
    expect(monitor.lifted().stagedActionIds).toEqual([0, 3, 4]);
  });

  it('has one step for a whole pause', async () => {
    const { monitor, store, texts } = word('a');
    await monitor.click(buttons.pauseRecording(true));
    store.send.typed('b');
    store.send.typed('c');
    await monitor.command(jumpToState(1));
    await monitor.command(jumpToState(2));
    expect([store.state.text, monitor.lifted().isPaused]).toEqual(['abc', true]);
    await monitor.click(buttons.pauseRecording(false));
    store.send.typed('d');
    expect(monitor.types()).toEqual(['typed', '@@PAUSED', 'typed']);
    expect(texts()).toEqual(['', 'a', 'abc', 'abcd']);

    await monitor.command(toggleAction(1));
    expect(texts()).toEqual(['', '', 'abc', 'abcd']);
    const file = monitor.export();
    expect(replay(Word, parseLog(file)).state.text).toBe('abcd');
    const other = word('');
    await other.monitor.import(file);
    expect(other.texts()).toEqual(['', '', 'abc', 'abcd']);
  });

  it('takes no action while it is locked', async () => {
    const { monitor, store } = word('a');
    await monitor.click(buttons.lockChanges(true));
    store.send.typed('x');
    await monitor.type("{ type: 'typed', payload: 'y' }");
    expect(monitor.lifted().isLocked).toBe(true);
    expect(monitor.notices[0]).toContain('changes are locked');
    await monitor.click(buttons.lockChanges(false));
    store.send.typed('b');
    expect(store.state.text).toBe('ab');
  });

  it('answers any run of commands as Redux’s own instrument does', () => {
    const pick = fc.nat(99);
    const kinds = fc.constantFrom('type', 'type', 'type', 'jump', 'skip', 'move', 'sweep', 'clear');
    const runs = fc.array(fc.tuple(kinds, pick, pick), { maxLength: 30, size: 'max' });
    const reducer = (text = '', { payload = '' }) => text + payload;

    fc.assert(
      fc.property(runs, (run) => {
        const { monitor, store, texts } = word('');
        const redux = legacy_createStore(reducer, instrument());
        const theirs = () => redux.liftedStore.getState();
        // By position, because Redux uses its ids again after a commit.
        const both = (command: (ids: number[]) => object) => {
          monitor.press(buttons.liftedDispatch(command(monitor.lifted().stagedActionIds)));
          redux.liftedStore.dispatch(command(theirs().stagedActionIds));
        };
        const toPresent = () => both((ids) => jumpToState(ids.length - 1));

        for (const [kind, a, b] of run) {
          const count = monitor.types().length;
          if (kind === 'type') {
            const typed = { type: 'typed', payload: `${a},` };
            toPresent();
            monitor.press(buttons.dispatchRemotely(JSON.stringify(typed)));
            redux.dispatch(typed);
          } else if (kind === 'jump') both((ids) => jumpToAction(ids[a % ids.length]));
          else if (kind === 'clear') both([commit, rollback, reset][a % 3]);
          else if (kind === 'sweep') {
            toPresent();
            both(sweep);
          } else if (count && kind === 'skip') both((ids) => toggleAction(ids[1 + (a % count)]));
          else if (count) both((ids) => reorderAction(ids[1 + (a % count)], ids[b % 8] ?? 999));

          expect(texts()).toEqual(theirs().computedStates.map(({ state }) => state));
          expect(monitor.lifted().currentStateIndex).toBe(theirs().currentStateIndex);
          expect(store.state.text).toBe(redux.getState());
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe('the dispatcher', () => {
  it.each([
    ['{"type":"attached","payload":{"a: b":[1,"c,]"]}}', { 'a: b': [1, 'c,]'] }],
    [
      `{\n  type: 'attached',\n  payload: { it: 'it\\'s "x"\\n', n: -1e3, },\n}`,
      { it: 'it\'s "x"\n', n: -1000 },
    ],
    ['{ type: "attached", payload: { $detent: "Date", value: "1970-01-01" } }', new Date(0)],
    ["{ type: 'attached', payload: {$detent:'class',name:'Tag',value:{name:'a'}} }", new Tag('a')],
  ])('reads %s', async (text, value) => {
    const { monitor, store } = notes();
    await monitor.type(text);
    expect(store.state.attached).toStrictEqual(value);
  });

  it('reaches a row, and runs effects', async () => {
    const { monitor, store } = notes();
    store.send.added('Milk');
    await monitor.type("{ type: 'notes.edited', ids: ['id1'], payload: '' }");
    expect(monitor.types()).toEqual(['added', 'notes.edited', 'notes.deleted']);
  });

  it.each([
    ["{ type: 'typed', payload: (globalThis.evaluated = 'x') }", 'never run as code'],
    ['this.typed("a")', 'write an action such as'],
    [{ name: 'typed', args: [] }, 'write an action such as'],
    ["{ type: 'typd' }", 'Word has no action "typd". Did you mean "typed"?'],
    ["{ type: 'typed', payload: 'long' }", 'the payload of "typed" is not valid'],
    ["{ type: 'typed', text: 'a' }", 'no key "text". Its data belongs under "payload".'],
    ["{ type: 'typed', ids: 1 }", 'dispatched: the action\'s "ids" must be a list'],
    ["{ type: 'asked', ids: [1] }", 'it is for a child that is not there'],
  ])('refuses %s', async (text, words) => {
    const { monitor, store } = word('a');
    await monitor.type(text);
    expect(monitor.notices).toEqual([expect.stringMatching(/^Word: nothing was dispatched: /)]);
    expect(monitor.notices[0]).toContain(words);
    expect([store.state.text, monitor.types()]).toEqual(['a', ['typed']]);
    expect(globalThis).not.toHaveProperty('evaluated');
  });

  it('waits for the present', async () => {
    const { monitor, calls } = word();
    await monitor.command(jumpToAction(1));
    await monitor.type("{ type: 'asked' }");
    expect(calls).toEqual([]);
    expect(monitor.notices[0]).toContain('the store is in the past. Jump to the last action');
  });

  it('reports a handler that throws', async () => {
    const monitor = installExtension();
    const onIssue = vi.fn();
    createStore(Notes, { plugins: [devtools()], onIssue });
    await monitor.type("{ type: 'crashed' }");
    expect(onIssue.mock.calls).toMatchObject([[{ code: 'reducer-threw' }]]);
    expect(monitor.errors()[1]).toContain('RangeError');
  });
});

describe('an export', () => {
  const shared = { name: 'Ada' };
  const rich = {
    shared: [shared, new Map([[1, shared]])],
    more: [new Tag('a'), 5n, -0, NaN, undefined, new Uint8Array([1]), new Set([new Date(5)])],
    lookalikes: [{ $jsan: 'd1' }, { $jsan: 'u', $detent: 'lost' }, new Map([[1, { $jsan: 'n' }]])],
  };

  async function session(options = { classes }) {
    const { monitor, store } = notes(options);
    store.send.added('Milk');
    store.send.added('Eggs');
    store.scope('notes', 'id1').send.pinned();
    store.send.attached(rich);
    expect(() => store.send.crashed()).toThrow();
    store.send.added('Tea');
    store.scope('notes', 'id5').send.edited('');
    store.send.shuffled();
    await monitor.command(toggleAction(1));
    return { monitor, store };
  }

  it('replays to the store’s state, with its uuids, values, throws and causes', async () => {
    const { monitor, store } = await session();
    const log = parseLog(monitor.export());
    const timeline = replay(Notes, log, { classes });
    expect(timeline.state).toStrictEqual(store.state);
    expect(timeline.state.attached).toStrictEqual(rich);
    expect([timeline.length, timeline.failures.length, log.warnings]).toEqual([7, 1, []]);
    expect(log.entries[6]).toMatchObject({ type: 'notes.deleted', cause: 5 });
  });

  it('starts from the oldest state that is kept', async () => {
    const { monitor } = word('abcde', { maxAge: 2 });
    const timeline = replay(Word, parseLog(monitor.export()));
    expect([timeline.stateAt(0).text, timeline.state.text]).toEqual(['abc', 'abcde']);
  });

  it('lets a replay notice changed code, and another feature', () => {
    const log = parseLog(word().monitor.export());
    const Changed = feature({
      name: 'Word',
      state: () => ({ text: '' }),
      actions: { typed: payload<string>() },
    }).reduce({ typed: (state, text) => void (state.text = text) });
    expect(() => replay(Changed, log)).toThrow('action 2, "typed", diverged');
    expect(() => replay(Notes, log)).toThrow('a log of the feature "Word"');
  });

  it('shows what cannot be stored, and a replay stops there', () => {
    const { monitor, store } = notes({});
    const cycle = { self: null };
    cycle.self = cycle;
    store.send.attached({ fine: 1, parts: [new Tag('a'), () => {}], cycle });
    expect(monitor.states()[1].attached).toMatchObject({
      fine: 1,
      parts: [{ value: 'Tag { name: "a" }' }, { value: '[function]' }],
      cycle: { self: { $detent: 'lost' } },
    });
    expect(() => replay(Notes, parseLog(monitor.export()))).toThrow(
      expect.objectContaining({ code: 'log-value-lost' }),
    );
  });

  it('is imported with its skips, and with no live dependency', async () => {
    const first = await session();
    const file = first.monitor.export();
    const { monitor, store, next } = notes();
    await monitor.import(file);
    expect(store.state).toStrictEqual(first.store.state);
    expect(monitor.states()).toEqual(first.monitor.states());
    expect(monitor.errors()).toEqual(first.monitor.errors());
    expect(parseLog(monitor.export())).toEqual(parseLog(file));
    await monitor.command(toggleAction(1));
    expect(store.state.notes[1]).toMatchObject({ id: 'id1', pinned: true });
    expect(next).not.toHaveBeenCalled();
  });
});

describe('an import', () => {
  const stringify = (value) => jsan.stringify(value, null, null, true);
  const attached = { type: 'attached', payload: { at: new Date(1000), none: undefined } };
  const first = { notes: [], luck: 7, attached: new Set([1]) };

  function reduxHistory() {
    const redux = legacy_createStore((state = first) => state, instrument());
    redux.dispatch(attached);
    redux.dispatch({ type: 'crashed' });
    redux.liftedStore.dispatch(toggleAction(2));
    return stringify(redux.liftedStore.getState());
  }

  const actions = stringify([attached]);
  const exports = [
    ['actions', JSON.stringify({ payload: actions }, null, '\t'), 0],
    [
      'actions and a state',
      JSON.stringify({ payload: actions, preloadedState: stringify(first) }),
      7,
    ],
    ['a history', reduxHistory(), 7],
  ];

  it.each([...exports, ['a bare array', actions, 0]])('takes %s', async (_, file, luck) => {
    const { monitor, store } = notes();
    store.send.added('Milk');
    await monitor.import(file);
    expect(store.state).toStrictEqual({ notes: [], luck, attached: attached.payload });
  });

  it.each(exports)('agrees with a replay of %s', (_, file, luck) => {
    const { state } = replay(Notes, parseLog(file));
    expect(state).toStrictEqual({ notes: [], luck, attached: attached.payload });
  });

  it('takes a recorder’s log as a JSON array, and keeps its newest actions', async () => {
    const tape = recorder({ classes });
    const user = createStore(Notes, { plugins: [tape] });
    user.send.attached(new Tag('a'));
    for (const text of ['Milk', 'Eggs', 'Tea']) user.send.added(text);
    const { monitor, store } = notes({ classes, maxAge: 2 });
    await monitor.import(`[${tape.text().trim().split('\n')}]`);
    expect(store.state).toStrictEqual(user.state);
    expect(monitor.types()).toEqual(['added', 'added']);
  });

  it('runs no effect', async () => {
    const { monitor, calls } = word('');
    await monitor.import('[{"type":"asked"},{"type":"doubled"}]');
    expect([calls, monitor.types()]).toEqual([[], ['asked', 'doubled']]);
  });

  it.each([
    ['[{"type":"typed","payload":"x"},{"type":"typed","payload":5}]', 'payload of "typed" is not'],
    ['[{"type":"todos/add"}]', 'Word has no action "todos/add"'],
    ['[{"detent":1,"feature":"Notes"}]', 'a log of the feature "Notes"'],
    ['[{"detent":2}]', 'Update Detent'],
    ['[{"detent":1,"state":5}]', 'the state does not fit'],
    ['[{"name":"typed"}]', 'an action needs a "type"'],
    ['{"text":"abc"}', 'neither an export of Redux DevTools nor a JSON array'],
    ['{"actionsById":{}}', '"stagedActionIds"'],
  ])('of %s changes nothing', async (file, words) => {
    const { monitor, store, texts } = word('a');
    await monitor.import(file);
    expect(monitor.notices).toEqual([expect.stringMatching(/^Word: nothing was changed: /)]);
    expect(monitor.notices[0]).toContain(words);
    store.send.typed('b');
    expect(texts()).toEqual(['', 'a', 'ab']);
  });
});

describe('beside other parts', () => {
  it('writes no saved state, and lets a waiting save finish', async () => {
    const monitor = installExtension();
    const Saved = stored<string>('word', { debounce: 60_000 });
    const storage = memoryStorage();
    const write = vi.spyOn(storage, 'write');
    const store = createStore(
      Word.onChange(
        (state) => state.text,
        (_, text) => Saved.save(text),
      ),
      { plugins: [devtools()], dependencies: (d) => d.set(Persistence, storage) },
    );
    for (const letter of 'abc') store.send.typed(letter);
    for (const command of [jumpToAction(1), jumpToAction(3), toggleAction(2), reset()]) {
      await monitor.command(command);
    }
    await monitor.import('[{"type":"typed","payload":"x"}]');
    await store.dispose();
    expect(write.mock.calls).toEqual([['word', '{"detent":1,"version":1,"value":"abc"}']]);
    expect(monitor.notices).toEqual([]);
  });

  it('keeps a recorder’s log replayable, and free of what was dropped', async () => {
    const lines = [];
    const tapes = [recorder(), flightRecorder()];
    const { monitor, store } = notes({}, [...tapes, recordTo((line) => lines.push(line))]);
    store.send.added('Milk');
    store.send.added('Eggs');
    const before = [...lines];
    await monitor.command(jumpToAction(1));
    store.send.added('Dropped');
    expect(lines).toEqual(before);
    expect(tapes[1].text()).toContain('Eggs');

    await monitor.command(jumpToAction(2));
    await monitor.command(toggleAction(1));
    store.send.added('Tea');
    for (const text of [...tapes.map((tape) => tape.text()), lines.join(''), monitor.export()]) {
      expect(replay(Notes, parseLog(text)).state).toEqual(store.state);
    }
    expect(store.state.notes.map(({ text }) => text)).toEqual(['Eggs', 'Tea']);
  });

  it('takes the URL along, and keeps the stack', async () => {
    const monitor = installExtension();
    const App = feature({
      name: 'App',
      state: () => ({ path: emptyStack() }),
      children: { path: stack(Word) },
    }).reduce({});
    const history = memoryHistory('/');
    const sync = syncHistory(App, 'path', {
      toUrl: (screens) => `/${screens.map(({ text }) => text).join('/')}`,
      fromUrl: () => [],
    });
    const store = createStore(App, {
      plugins: [sync, devtools()],
      dependencies: (d) => d.set(BrowserHistory, history),
    });
    for (const text of 'ab') store.dispatch({ type: 'path.push', payload: { text } });
    const present = store.state;
    await monitor.command(jumpToAction(1));
    expect(history.current().url).toBe('/a');
    await monitor.command(jumpToAction(2));
    expect([history.current().url, store.state, monitor.types().length]).toEqual([
      '/a/b',
      present,
      2,
    ]);
  });
});
