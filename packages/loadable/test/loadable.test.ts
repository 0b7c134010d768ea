import {
  action,
  Clock,
  createStore,
  dependency,
  Effect,
  feature,
  Loadable,
  loadable,
  loadableList,
  loadablePicker,
} from 'detent';
import { controllableEndpoint } from 'detent/test';
import { describe, expect, it } from 'vitest';

const Api = dependency('Api', { live: () => ({ get: controllableEndpoint() }) });
const load = ({ deps, signal }, input) => deps.get(Api).get(input, signal);
const offline = new Error('offline');

function start(Feature, state = Feature.state()) {
  const get = controllableEndpoint();
  const sleep = controllableEndpoint();
  const issues = [];
  const store = createStore(Feature, {
    state,
    onIssue: (issue) => issues.push(issue.code),
    dependencies(d) {
      d.set(Api, { get });
      d.patch(Clock, { sleep });
    },
  });
  const answer = async (value) => (await get.nextCall()).resolve(value);
  const refuse = async () => (await get.nextCall()).reject(offline);
  const loadWith = (value) => (store.send.loadRequested(), answer(value));
  return { store, get, sleep, issues, answer, refuse, loadWith };
}

describe('Loadable', () => {
  it('carries the previous value through loading and failure', () => {
    const loading = Loadable.loading(Loadable.loaded(1));
    expect(loading).toStrictEqual({ status: 'loading', value: 1 });
    expect(Loadable.failed(offline, loading)).toStrictEqual({
      status: 'failed',
      value: 1,
      error: offline,
    });
    expect(Loadable.loading(Loadable.failed(offline))).toStrictEqual({ status: 'loading' });
  });

  it.each([
    [Loadable.notRequested(), { status: 'notRequested' }],
    [Loadable.loading(), { status: 'loading' }],
    [Loadable.loading(Loadable.loaded(0)), { status: 'loading', value: '0' }],
    [Loadable.loaded(undefined), { status: 'loaded', value: 'undefined' }],
    [Loadable.failed(offline), { status: 'failed', error: offline }],
    [
      Loadable.failed(offline, Loadable.loaded(2)),
      { status: 'failed', value: '2', error: offline },
    ],
  ])('maps the value of %o and keeps its case', (before, after) => {
    expect(Loadable.map(before, String)).toStrictEqual(after);
  });
});

describe('loadable', () => {
  const Greeting = loadable({ name: 'Greeting', load });

  it('goes from not requested through loading to loaded', async () => {
    const { store, answer } = start(Greeting);
    expect(store.state).toStrictEqual({ status: 'notRequested' });
    store.send.loadRequested();
    expect(store.state).toStrictEqual({ status: 'loading' });
    await answer('hello');
    expect(store.state).toStrictEqual({ status: 'loaded', value: 'hello' });
  });

  it('keeps the previous value through a reload that fails, and recovers on a retry', async () => {
    const { store, answer, refuse, loadWith, issues } = start(Greeting);
    await loadWith('old');
    store.send.loadRequested();
    await refuse();
    expect(store.state).toStrictEqual({ status: 'failed', value: 'old', error: offline });
    store.send.loadRequested();
    expect(store.state).toStrictEqual({ status: 'loading', value: 'old' });
    await answer('new');
    expect(store.state).toStrictEqual({ status: 'loaded', value: 'new' });
    expect(issues).toEqual([]);
  });

  it('fails when the load throws before it returns a promise', async () => {
    const Broken = loadable({ name: 'Broken', load: () => JSON.parse('{') });
    const { store } = start(Broken);
    await store.send.loadRequested().finished;
    expect(store.state).toEqual({ status: 'failed', error: expect.any(SyntaxError) });
  });

  it('lets the last load asked for win, even if an earlier one ignores its signal', async () => {
    const Deaf = loadable({ name: 'Deaf', load: ({ deps }) => deps.get(Api).get() });
    const { store, get } = start(Deaf);
    for (let times = 0; times < 3; times++) store.send.loadRequested();
    await get.calls[2].resolve('third');
    await get.calls[0].resolve('first');
    await get.calls[1].reject(offline);
    expect(store.state).toStrictEqual({ status: 'loaded', value: 'third' });
  });

  it('aborts a cancelled load, and goes back to the value that it had', async () => {
    const { store, get, loadWith } = start(Greeting);
    store.send.loadRequested();
    store.send.cancelRequested();
    expect((await get.nextCall()).status).toBe('aborted');
    expect(store.state).toStrictEqual({ status: 'notRequested' });

    await loadWith(undefined);
    store.send.loadRequested();
    store.send.cancelRequested();
    expect(store.state).toStrictEqual({ status: 'loaded', value: undefined });
  });

  it('keeps a failure when there is nothing to cancel', async () => {
    const { store, refuse } = start(Greeting);
    store.send.loadRequested();
    await refuse();
    store.send.cancelRequested();
    expect(store.state.status).toBe('failed');
  });

  it('never shows one input’s value for another', async () => {
    const { store, get, loadWith } = start(Greeting, Greeting.state({ to: 'Ada' }));
    await loadWith('hello, Ada');
    store.send.inputChanged({ to: 'Ada' });
    expect(store.state.value).toBe('hello, Ada');
    store.send.inputChanged({ to: 'Bo' });
    expect(store.state).toStrictEqual({ status: 'loading', input: { to: 'Bo' } });
    expect(get.calls.map(({ args, status }) => [args[0].to, status])).toEqual([
      ['Ada', 'resolved'],
      ['Ada', 'aborted'],
      ['Bo', 'pending'],
    ]);
  });

  it('retries with a doubling wait of at most 30 s, and then fails', async () => {
    const { store, sleep, refuse } = start(loadable({ name: 'Patient', load, retries: 6 }));
    store.send.loadRequested();
    for (let retry = 0; retry < 6; retry++) {
      await refuse();
      expect(store.state.status).toBe('loading');
      await (await sleep.nextCall()).resolve();
    }
    await refuse();
    expect(store.state).toStrictEqual({ status: 'failed', error: offline });
    expect(sleep.calls.map(({ args }) => args[0] / 1000)).toEqual([1, 2, 4, 8, 16, 30]);
  });

  it('stops retrying when it is cancelled between tries', async () => {
    const Patient = loadable({ name: 'Patient', load, retries: 3, retryDelay: (n) => n * 5 });
    const { store, get, sleep, refuse } = start(Patient);
    const { finished } = store.send.loadRequested();
    await refuse();
    store.send.cancelRequested();
    await finished;
    expect(sleep.calls).toMatchObject([{ args: [5, expect.anything()], status: 'aborted' }]);
    expect(get.calls).toHaveLength(1);
  });

  it('keeps two instances apart, and lets the parent listen', async () => {
    const Page = feature({
      name: 'Page',
      state: () => ({ left: Greeting.state(), right: Greeting.state(), heard: '' }),
      children: { left: Greeting, right: Greeting },
    }).reduce({ left: { loadSucceeded: (state, text) => void (state.heard = text) } });
    const { store, answer } = start(Page);
    store.scope('left').send.loadRequested();
    store.scope('right').send.loadRequested();
    store.scope('right').send.cancelRequested();
    await answer('hello');
    expect(store.state).toStrictEqual({
      left: { status: 'loaded', value: 'hello' },
      right: { status: 'notRequested' },
      heard: 'hello',
    });
  });
});

describe('loadableList', () => {
  const Row = feature({
    name: 'Row',
    state: (id, text = '') => ({ id, text, busy: false }),
    actions: { opened: action() },
  }).reduce({
    opened(state) {
      state.busy = true;
      return Effect.run((context) => load(context, context.state.id), { id: 'load' });
    },
  });
  const List = loadableList({ name: 'List', row: Row, load });
  const rows = (...ids) => ids.map((id) => Row.state(id));
  const idsOf = (store) => store.state.rows.map(({ id }) => id);

  it('keeps the effects of the rows that a reload brings again, and cancels the others’', async () => {
    const { store, get, loadWith } = start(List);
    await loadWith(rows('a', 'b'));
    const a = store.scope('rows', 'a');
    a.send.opened();
    store.scope('rows', 'b').send.opened();
    const [ofA, ofB] = [await get.nextCall(), await get.nextCall()];
    await loadWith(rows('c', 'a'));
    expect([ofA.status, ofB.status]).toEqual(['pending', 'aborted']);
    expect(store.scope('rows', 'a')).toBe(a);
    expect(store.state.rows).toEqual(rows('c', 'a'));
  });

  it('leaves its rows and their effects alone when a reload is cancelled or fails', async () => {
    const { store, get, loadWith, refuse } = start(List);
    await loadWith(rows('a'));
    store.scope('rows', 'a').send.opened();
    const ofA = await get.nextCall();
    store.send.loadRequested();
    await refuse();
    expect(store.state).toMatchObject({ status: 'failed', rows: [{ id: 'a' }] });
    store.send.loadRequested();
    store.send.cancelRequested();
    expect(store.state).toMatchObject({ status: 'loaded', rows: [{ id: 'a' }] });
    expect(ofA.status).toBe('pending');
  });

  it('merges what a row knows with what a reload brings', async () => {
    const merge = (current, fresh) => ({ ...fresh, busy: current.busy });
    const { store, get, loadWith } = start(loadableList({ name: 'List', row: Row, load, merge }));
    await loadWith(rows('a'));
    store.scope('rows', 'a').send.opened();
    await get.nextCall();
    await loadWith([Row.state('a', 'edited'), Row.state('b')]);
    expect(store.state.rows).toEqual([{ id: 'a', text: 'edited', busy: true }, Row.state('b')]);
  });

  it('keeps the very object of a row that a reload did not change', async () => {
    const { store, loadWith } = start(List);
    await loadWith(rows('a', 'b'));
    const [a] = store.state.rows;
    await loadWith([Row.state('a'), Row.state('b', 'edited')]);
    expect(store.state.rows[0]).toBe(a);
    expect(store.state.rows[1].text).toBe('edited');
  });

  it('deletes a row by its id, with its effects', async () => {
    const { store, get, loadWith } = start(List);
    await loadWith(rows(0, 1));
    store.send.editingToggled();
    store.scope('rows', 0).send.opened();
    store.send.rowDeleted(0);
    store.send.rowDeleted(7);
    expect(store.state).toMatchObject({ editing: true, rows: rows(1) });
    expect((await get.nextCall()).status).toBe('aborted');
  });

  it.each([
    ['a', 1, 'bac'],
    ['c', 0, 'cab'],
    ['a', 99, 'bca'],
    ['b', -1, 'bac'],
    ['gone', 0, 'abc'],
  ])('moves %s to place %i, giving %s', async (id, to, order) => {
    const { store, loadWith } = start(List);
    await loadWith(rows('a', 'b', 'c'));
    store.send.rowMoved({ id, to });
    expect(idsOf(store).join('')).toBe(order);
  });

  it('drops its rows when the input changes', async () => {
    const { store, loadWith } = start(List, List.state('inbox'));
    await loadWith(rows('a'));
    store.send.inputChanged('sent');
    expect(store.state).toMatchObject({ status: 'loading', rows: [] });
  });

  it('reports two loaded rows with one id', async () => {
    const { issues, loadWith } = start(List);
    await loadWith(rows('a', 'a'));
    expect(issues).toEqual(['duplicate-id']);
  });
});

describe('loadablePicker', () => {
  const Picker = loadablePicker({ name: 'Picker', load });
  const options = (...ids) => ids.map((id) => ({ id }));

  it('picks only what it offers, or nothing', async () => {
    const { store, loadWith } = start(Picker);
    await loadWith(options(0, 1));
    store.send.picked(0);
    store.send.picked(5);
    expect(store.state.selection).toBe(0);
    store.send.picked(null);
    expect(store.state.selection).toBe(null);
  });

  it('keeps a selection for as long as loads bring that option', async () => {
    const { store, loadWith } = start(Picker);
    store.send.picked('b');
    await loadWith(options('a', 'b'));
    expect(store.state.selection).toBe('b');
    await loadWith(options('a'));
    expect(store.state.selection).toBe(null);
  });

  it('forgets its options and its selection when the input changes', async () => {
    const { store, loadWith } = start(Picker, Picker.state('France'));
    await loadWith(options('Paris'));
    store.send.picked('Paris');
    store.send.inputChanged('Peru');
    expect(store.state).toStrictEqual({ status: 'loading', input: 'Peru', selection: null });
  });
});
