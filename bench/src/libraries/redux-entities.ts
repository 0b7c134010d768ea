// Redux Toolkit again, with the rows normalised. Each workload counts the faster of the two forms.
import {
  configureStore,
  createEntityAdapter,
  createSlice,
  type PayloadAction,
} from '@reduxjs/toolkit';
import { type Library, makeRow, makeRows, onNew, type Row } from './library';
import { library as withArrays } from './redux-toolkit';

const adapter = createEntityAdapter<Row>();

const list = createSlice({
  name: 'list',
  initialState: adapter.getInitialState(),
  reducers: {
    edited(state, { payload: id }: PayloadAction<number>) {
      state.entities[id]!.count += 1;
    },
    appended: (state, { payload: id }: PayloadAction<number>) => adapter.addOne(state, makeRow(id)),
    removed: (state, { payload: position }: PayloadAction<number>) =>
      adapter.removeOne(state, state.ids[position]!),
    moved(state, { payload: { from, to } }: PayloadAction<{ from: number; to: number }>) {
      state.ids.splice(to, 0, ...state.ids.splice(from, 1));
    },
  },
});

export const library: Library = {
  counter: withArrays.counter,
  list(length) {
    const preloadedState = adapter.getInitialState({}, makeRows(length));
    const store = configureStore({ reducer: list.reducer, preloadedState });
    const { selectAll } = adapter.getSelectors();
    return {
      edit: (id) => store.dispatch(list.actions.edited(id)),
      append: (id) => store.dispatch(list.actions.appended(id)),
      remove: (position) => store.dispatch(list.actions.removed(position)),
      move: (from, to) => store.dispatch(list.actions.moved({ from, to })),
      watchRow: (id, changed) =>
        store.subscribe(
          onNew(
            () => store.getState().entities[id]!,
            (row) => changed(row.count),
          ),
        ),
      watchList: (changed) => store.subscribe(() => changed(store.getState().ids.length)),
      rows: () => selectAll(store.getState()),
    };
  },
};
