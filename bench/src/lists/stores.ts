// A list with one action and one subscriber, in each library.
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { action, createStore, each, feature, payload } from 'detent';
import { action as mobxAction, observable, reaction } from 'mobx';
import { createStore as createZustand } from 'zustand/vanilla';
import { type Edit, makeTodo, makeTodos, type State, type Todo } from './edits';

export const TodoRow = feature({
  name: 'Todo',
  state: makeTodo,
  actions: { toggled: action() },
}).reduce({
  toggled(state) {
    state.done = !state.done;
  },
});

export function detentStore(length: number, handler: Edit<unknown>['handler'] = () => {}) {
  const Todos = feature({
    name: 'Todos',
    state: (): State => ({ rows: makeTodos(length) }),
    actions: { edited: payload<unknown>() },
    children: { rows: each(TodoRow) },
  }).reduce({ edited: (state, given) => handler(state, given) });
  return createStore(Todos);
}

export function reduxStore<Payload>(length: number, handler: Edit<Payload>['handler']) {
  const { reducer, actions } = createSlice({
    name: 'todos',
    initialState: (): State => ({ rows: makeTodos(length) }),
    reducers: {
      edited: (state, { payload }: PayloadAction<unknown>) => handler(state, payload as Payload),
    },
  });
  const store = configureStore({ reducer });
  return { store, send: (given: Payload) => store.dispatch(actions.edited(given)) };
}

interface List {
  send(payload: unknown): void;
  rows(): readonly Readonly<Pick<Todo, 'id'>>[];
}

type MakeList = (length: number, edit: Edit<unknown>, heard: (length: number) => void) => List;

export const stores = {
  Detent(length, { handler, byId = handler }, heard) {
    const store = detentStore(length, byId);
    store.subscribe(() => heard(store.state.rows.length));
    return { send: store.send.edited, rows: () => store.state.rows };
  },
  'Redux Toolkit'(length, { handler }, heard) {
    const { store, send } = reduxStore(length, handler);
    store.subscribe(() => heard(store.getState().rows.length));
    return { send, rows: () => store.getState().rows };
  },
  Zustand(length, { copy }, heard) {
    const store = createZustand<State>(() => ({ rows: makeTodos(length) }));
    store.subscribe(({ rows }) => heard(rows.length));
    return {
      send: (given) => store.setState(({ rows }) => ({ rows: copy(rows, given) })),
      rows: () => store.getState().rows,
    };
  },
  MobX(length, { handler }, heard) {
    // MobX tells no one of a field that no one reads, so its subscriber follows a count of actions.
    const state = observable({ rows: makeTodos(length), edits: 0 });
    reaction(
      () => state.edits,
      () => heard(state.rows.length),
    );
    const send = mobxAction((given: unknown) => {
      handler(state, given);
      state.edits++;
    });
    return { send, rows: () => state.rows };
  },
} satisfies Record<string, MakeList>;

export type StoreName = keyof typeof stores;

const CHECKED_ACTIONS = 6;

/** A library at one edit, and what it holds and has told its subscriber after the first few. */
export function startEditing(name: StoreName, edit: Edit<unknown>, length: number) {
  let lengths: number[] | undefined = [];
  const list = stores[name](length, edit, (now) => lengths?.push(now));
  const payloadAt = edit.payloads(length);
  let turn = 0;
  const operation = (): void => void list.send(payloadAt(turn++));
  while (turn < CHECKED_ACTIONS) operation();
  const [outcome, heard] = [JSON.stringify([lengths, list.rows()]), lengths.length];
  lengths = undefined;
  return { operation, outcome, heard };
}
