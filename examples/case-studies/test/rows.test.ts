import { createStore } from 'detent';
import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { Rows } from '../src/rows/rows';

it('counts a row and the total, and sorts the highest first', async () => {
  const store = testStore(Rows, { state: Rows.state(3) });
  await store.send(Rows.actions.rows(3).incremented(), (s) => {
    s.rows[2].count = 1;
    s.total = 1;
  });
  await store.send(Rows.actions.sortTapped(), (s) => {
    s.rows = [s.rows[2], s.rows[0], s.rows[1]];
  });
});

it('tells one row of 10,000 about its change, and none about a sort', () => {
  const store = createStore(Rows);
  const told: number[] = [];
  for (const { id } of store.state.rows) store.scope('rows', id)?.subscribe(() => told.push(id));
  store.scope('rows', 9999)?.send.incremented();
  store.send.sortTapped();
  expect(store.state.rows).toHaveLength(10_000);
  expect(told).toEqual([9999]);
});
