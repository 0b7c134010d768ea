import { action, each, feature } from 'detent';

export const Row = feature({
  name: 'Row',
  state: (id: number) => ({ id, count: 0 }),
  actions: { incremented: action() },
}).reduce({
  incremented(state) {
    state.count += 1;
  },
});

export const Rows = feature({
  name: 'Rows',
  state: (length = 10_000) => ({
    total: 0,
    rows: Array.from({ length }, (_, at) => Row.state(at + 1)),
  }),
  actions: { sortTapped: action() },
  children: { rows: each(Row) },
}).reduce({
  sortTapped(state) {
    state.rows.sort((a, b) => b.count - a.count || a.id - b.id);
  },
  rows: {
    // Keeping the total up to date spares the view from adding up 10,000 rows.
    incremented(state) {
      state.total += 1;
    },
  },
});
