import { states } from 'detent/node';
import { expect, it } from 'vitest';
import { openInbox } from './fixtures/inbox';

async function collect(iterable, select) {
  const seen = [];
  for await (const state of iterable) seen.push(select(state));
  return seen;
}
const length = (state) => state.items.length;

it.each([
  [false, [0, 1, 2]],
  [true, [2]],
])('gives the states from the call until the store ends (latest: %s)', async (latest, seen) => {
  const store = openInbox();
  const iterable = states(store, { latest });
  store.send.got('a');
  store.send.got('b');
  await store.dispose();
  expect(await collect(iterable, length)).toEqual(seen);
});

it('misses nothing with `latest` while the loop keeps up', async () => {
  const store = openInbox();
  const seen = await collect(states(store, { latest: true }), (state) => {
    void (length(state) < 2 ? store.send.got('a') : store.dispose());
    return length(state);
  });
  expect(seen).toEqual([0, 1, 2]);
});

it('ends when a scope’s child goes', async () => {
  const store = openInbox();
  const row = store.scope('rows', 'a');
  const seen = collect(states(row), (state) => state.count);
  row.send.counted();
  store.send.emptied();
  expect(await seen).toEqual([0, 1]);
});

it('gives just the last state of a store that has ended', async () => {
  const store = openInbox();
  await store.dispose();
  expect(await collect(states(store), length)).toEqual([0]);
});

it('ends a waiting loop when the signal aborts', async () => {
  const controller = new AbortController();
  const iterable = states(openInbox(), controller);
  await iterable.next();
  const waiting = iterable.next();
  controller.abort();
  expect((await waiting).done).toBe(true);
});
