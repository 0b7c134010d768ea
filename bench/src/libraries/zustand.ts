import { subscribeWithSelector } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { appended, edited, moved, removed } from './copying';
import { type Library, makeRows, type Row } from './library';

export const library: Library = {
  counter(changed) {
    const store = createStore(() => ({ count: 0 }));
    store.subscribe((state) => changed(state.count));
    return () => store.setState((state) => ({ count: state.count + 1 }));
  },
  list(length) {
    const store = createStore(subscribeWithSelector(() => ({ rows: makeRows(length) })));
    const update = (change: (rows: Row[]) => Row[]): void =>
      store.setState((state) => ({ rows: change(state.rows) }));
    return {
      edit: (id) => update((rows) => edited(rows, id)),
      append: (id) => update((rows) => appended(rows, id)),
      remove: (position) => update((rows) => removed(rows, position)),
      move: (from, to) => update((rows) => moved(rows, from, to)),
      watchRow: (id, changed) =>
        store.subscribe(
          (state) => state.rows[id]!,
          (row) => changed(row.count),
        ),
      watchList: (changed) => store.subscribe((state) => changed(state.rows.length)),
      rows: () => store.getState().rows,
    };
  },
};
