import { action, createStore, each, feature, payload } from 'detent';
import { type Library, makeRow, makeRows, moveRow } from './library';

export const Counter = feature({
  name: 'Counter',
  state: () => ({ count: 0 }),
  actions: { incremented: action() },
}).reduce({
  incremented(state) {
    state.count += 1;
  },
});

export const Row = feature({
  name: 'Row',
  state: makeRow,
  actions: { edited: action() },
}).reduce({
  edited(state) {
    state.count += 1;
  },
});

export const List = feature({
  name: 'List',
  state: (length: number) => ({ rows: makeRows(length) }),
  actions: {
    appended: payload<number>(),
    removed: payload<number>(),
    moved: payload<{ from: number; to: number }>(),
  },
  children: { rows: each(Row) },
}).reduce({
  appended(state, id) {
    state.rows.push(Row.state(id));
  },
  removed(state, position) {
    state.rows.splice(position, 1);
  },
  moved(state, { from, to }) {
    moveRow(state.rows, from, to);
  },
});

export const library: Library = {
  counter(changed) {
    const store = createStore(Counter);
    store.subscribe(() => changed(store.state.count));
    return store.send.incremented;
  },
  list(length) {
    const store = createStore(List, { state: List.state(length) });
    return {
      edit: (id) => store.dispatch(List.actions.rows(id).edited()),
      append: store.send.appended,
      remove: store.send.removed,
      move: (from, to) => store.send.moved({ from, to }),
      watchRow(id, changed) {
        const row = store.scope('rows', id)!;
        row.subscribe(() => changed(row.state.count));
      },
      watchList: (changed) => store.subscribe(() => changed(store.state.rows.length)),
      rows: () => store.state.rows,
    };
  },
};
