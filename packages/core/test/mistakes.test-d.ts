// A @ts-expect-error covers the next line alone, so each of these also shows where the error lands.
import {
  action,
  Clock,
  createStore,
  dialog,
  each,
  Effect,
  emptyStack,
  feature,
  oneOf,
  optional,
  payload,
  stack,
  type StateOf,
} from 'detent';
import { describe, it } from 'vitest';
import { App, Counter, Editor, Facts, Todo } from './fixtures/features';

const state = () => ({ count: 0 });
const declared = feature({
  name: 'F',
  state,
  actions: { added: payload<number>() },
  delegate: { done: action() },
});

describe('a mistake in the handlers is a type error:', () => {
  it('a missing one', () => {
    // @ts-expect-error -- no handler for `added`
    declared.reduce({});
  });

  it('one for nothing, or for a delegate action', () => {
    declared.reduce({
      added() {},
      // @ts-expect-error -- misspelt
      aded() {},
    });
    declared.reduce({
      added() {},
      // @ts-expect-error -- the parent's business
      done() {},
    });
    feature({ name: 'F', state }).reduce({
      // @ts-expect-error -- there are no actions at all
      added() {},
    });
    feature({ name: 'F', state: () => ({ app: App.state() }), children: { app: App } }).reduce({
      app: {
        todos: {
          // @ts-expect-error -- misspelt
          toggeld() {},
        },
      },
    });
  });

  it('a wrong payload, state key or result', () => {
    declared.reduce({
      // @ts-expect-error -- the payload is a number
      added(_, _amount: string) {},
    });
    declared.reduce({
      added(state, _, { actions }) {
        // @ts-expect-error -- no such key
        state.total = 1;
        // @ts-expect-error -- the payload is a number
        return Effect.send(actions.added('1'));
      },
    });
    declared.reduce({
      // @ts-expect-error -- async work belongs in Effect.run
      async added() {},
    });
    declared.reduce({
      // @ts-expect-error -- an action needs Effect.send
      added: (_state, _, { actions }) => actions.done(),
    });
  });

  it('a debounce, throttle or cancelInFlight with no id', () => {
    // @ts-expect-error -- no id
    Effect.run(() => {}, { debounce: 300 });
    // @ts-expect-error -- no id
    Effect.run(() => {}, { throttle: 300 });
    // @ts-expect-error -- no id
    Effect.run(() => {}, { cancelInFlight: true });
    // @ts-expect-error -- one or the other
    Effect.run(() => {}, { id: 'a', debounce: 300, throttle: 300 });
  });
});

describe('a mistake in a definition is a type error:', () => {
  it('a child with no state key, or with another state', () => {
    feature({
      name: 'F',
      state: (count = 0) => ({ count, rows: [Counter.state()] }),
      children: {
        // @ts-expect-error -- no such key
        header: Counter,
      },
    });
    feature({
      name: 'F',
      state: () => ({ rows: [Counter.state()], sheet: null as StateOf<typeof Counter> | null }),
      children: {
        // @ts-expect-error -- these are counters
        rows: each(Todo),
        // @ts-expect-error -- it may be null, so it needs `optional`
        sheet: Counter,
      },
    });
  });

  it('one name used twice', () => {
    feature({
      name: 'F',
      state: () => ({ header: Counter.state() }),
      actions: { header: action(), loaded: action() },
      // @ts-expect-error -- a view action already
      internal: { loaded: action() },
      // @ts-expect-error -- an action already
      children: { header: Counter },
    });
  });

  it('a name with a dot, or a reserved one', () => {
    feature({
      name: 'F',
      state,
      bindable: ['count'],
      actions: {
        // @ts-expect-error -- a dot
        'a.b': action(),
        // @ts-expect-error -- reserved
        then: action(),
        // @ts-expect-error -- reserved
        dismiss: action(),
        // @ts-expect-error -- reserved
        popFrom: action(),
        // @ts-expect-error -- reserved beside bindable
        set: action(),
      },
    });
    // @ts-expect-error -- reserved
    oneOf({ dismiss: Counter });
    // @ts-expect-error -- reserved
    dialog({ dismiss: action() });
    const Pusher = feature({ name: 'F', state, actions: { push: action(), set: action() } }).reduce(
      { push() {}, set() {} },
    );
    optional(Pusher);
    // @ts-expect-error -- reserved in a stack's child
    stack(Pusher);
  });

  it('rows with no id, a feature with no handlers yet, and keys that the state lacks', () => {
    // @ts-expect-error -- a counter has no id
    each(Counter);
    // @ts-expect-error -- `reduce` was not called
    optional(declared);
    feature({
      name: 'F',
      state: (count = 0) => ({ count, path: emptyStack<number>() }),
      // @ts-expect-error -- no such key
      private: ['cache'],
    });
    feature({
      name: 'F',
      state,
      // @ts-expect-error -- no such key
      bindable: ['title'],
    });
  });
});

describe('a mistake with a store is a type error:', () => {
  const store = createStore(App);

  it('changing its state', () => {
    // @ts-expect-error -- read-only
    store.state.header.count = 1;
    // @ts-expect-error -- read-only
    store.state.todos.push(Todo.state('a'));
  });

  it('sending what a view may not, or what is another feature’s', () => {
    // @ts-expect-error -- internal
    store.scope('header').send.factLoaded('x');
    // @ts-expect-error -- delegate
    store.scope('header').send.reachedTen();
    // @ts-expect-error -- needs a payload
    store.send.added();
    // @ts-expect-error -- not bindable
    store.scope('todos', 'a')?.send.set({ done: true });
    // @ts-expect-error -- the child's own action, without its path
    store.dispatch(Counter.actions.incremented());
    // @ts-expect-error -- ids are strings here
    App.actions.todos(1);
  });

  it('a path that leads nowhere', () => {
    // @ts-expect-error -- misspelt
    store.scope('heder');
    // @ts-expect-error -- no such case
    store.scope('destination', 'add');
    // @ts-expect-error -- ids are strings here
    store.scope('todos', 1);
  });

  it('a wrong option', () => {
    // @ts-expect-error -- its state needs an argument, so `state` must be given
    createStore(Editor);
    // @ts-expect-error -- another feature's state
    createStore(Counter, { state: App.state() });
    createStore(Counter, {
      dependencies(d) {
        // @ts-expect-error -- no such endpoint
        d.patch(Facts, { get: async () => '' });
        // @ts-expect-error -- not a whole clock
        d.set(Clock, { now: () => 0 });
      },
    });
  });

  it('a button that names no action of its dialog', () => {
    const _confirm = dialog({ confirmed: action(), picked: payload<number>() });
    const buttons: StateOf<typeof _confirm>['buttons'] = [];
    buttons.push({ label: 'One', action: 'picked', payload: 1 });
    // @ts-expect-error -- misspelt
    buttons.push({ label: 'Yes', action: 'confirm' });
    // @ts-expect-error -- needs its payload
    buttons.push({ label: 'One', action: 'picked' });
  });
});
