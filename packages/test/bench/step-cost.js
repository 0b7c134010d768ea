// What one TestStore step costs when it edits one row of a list. Build first, then run with node.
import { action, each, feature } from '../../../dist/index.js';
import { TestStore } from '../../../dist/test.js';

const STEPS = 2000;

const Row = feature({
  name: 'Row',
  state: (id, extra) => ({ id, title: `Row ${id}`, taps: 0, ...extra }),
  actions: { tapped: action() },
}).reduce({ tapped: (state) => void state.taps++ });

const List = feature({
  name: 'List',
  state: (rows) => ({ rows }),
  children: { rows: each(Row) },
}).reduce({});

async function medianMicroseconds(length, extra) {
  const rows = Array.from({ length }, (_, id) => Row.state(id, extra()));
  const store = new TestStore(List, { state: List.state(rows) });
  const times = [];
  for (let step = 0; step < STEPS; step++) {
    const id = (step * 7919) % length;
    const start = performance.now();
    await store.send(List.actions.rows(id).tapped(), (s) => void s.rows[id].taps++);
    times.push(performance.now() - start);
  }
  await store.finish();
  return times.sort((a, b) => a - b)[STEPS / 2] * 1000;
}

const kinds = { 'plain rows': () => ({}), 'a Date in each row': () => ({ due: new Date(0) }) };
for (const [kind, extra] of Object.entries(kinds)) {
  await medianMicroseconds(1000, extra); // Warms the compiler up.
  const small = await medianMicroseconds(1000, extra);
  const large = await medianMicroseconds(10_000, extra);
  const ratio = (large / small).toFixed(1);
  console.log(
    `${kind}: 1,000 rows ${small.toFixed(0)} µs, 10,000 rows ${large.toFixed(0)} µs (${ratio}×)`,
  );
}
