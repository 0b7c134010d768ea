import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { type Library, makeRow, makeRows, moveRow, onNew, type Row } from './library';

const counter = createSlice({
  name: 'counter',
  initialState: { count: 0 },
  reducers: {
    incremented(state) {
      state.count += 1;
    },
  },
});

export const list = createSlice({
  name: 'list',
  initialState: { rows: [] as Row[] },
  reducers: {
    edited(state, { payload: id }: PayloadAction<number>) {
      state.rows[id]!.count += 1;
    },
    appended(state, { payload: id }: PayloadAction<number>) {
      state.rows.push(makeRow(id));
    },
    removed(state, { payload: position }: PayloadAction<number>) {
      state.rows.splice(position, 1);
    },
    moved(state, { payload: { from, to } }: PayloadAction<{ from: number; to: number }>) {
      moveRow(state.rows, from, to);
    },
  },
});

export const library: Library = {
  counter(changed) {
    const store = configureStore({ reducer: counter.reducer });
    store.subscribe(() => changed(store.getState().count));
    return () => store.dispatch(counter.actions.incremented());
  },
  list(length) {
    const store = configureStore({
      reducer: list.reducer,
      preloadedState: { rows: makeRows(length) },
    });
    const rows = (): Row[] => store.getState().rows;
    return {
      edit: (id) => store.dispatch(list.actions.edited(id)),
      append: (id) => store.dispatch(list.actions.appended(id)),
      remove: (position) => store.dispatch(list.actions.removed(position)),
      move: (from, to) => store.dispatch(list.actions.moved({ from, to })),
      watchRow: (id, changed) =>
        store.subscribe(
          onNew(
            () => rows()[id]!,
            (row) => changed(row.count),
          ),
        ),
      watchList: (changed) => store.subscribe(onNew(rows, (all) => changed(all.length))),
      rows,
    };
  },
};
