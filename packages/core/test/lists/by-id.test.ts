import { action, createStore, each, feature, findById, oneOf, payload, removeById } from 'detent';
import { TestStore } from 'detent/test';
import { isDraft } from 'immer';
import { expect, it } from 'vitest';

const Row = feature({
  name: 'Row',
  state: (id) => ({ id, done: false }),
  actions: { toggled: action() },
}).reduce({ toggled: (state) => void (state.done = !state.done) });

const List = feature({
  name: 'List',
  state: () => ({ rows: [0, 1, '1', 2].map((id) => Row.state(id)), mixed: [] }),
  actions: { finished: payload(), removed: payload(), did: payload() },
  children: { rows: each(Row), mixed: each(oneOf({ row: Row })) },
}).reduce({
  finished: (state, id) => void (findById(state.rows, id).done = true),
  removed: (state, id) => void removeById(state.rows, id),
  did: (state, recipe) => void recipe(state),
});

it('findById drafts the row that it finds, and no other', () => {
  let drafted;
  createStore(List).send.did(({ rows }) => {
    findById(rows, '1').done = true;
    drafted = Object.keys(rows).map((at) =>
      isDraft(Object.getOwnPropertyDescriptor(rows, at).value),
    );
  });
  expect(drafted).toEqual([false, false, true, false]);
});

it('findById gives a snapshot’s own row, and nothing for an id that is not there', () => {
  const { rows } = createStore(List).state;
  expect(findById(rows, 0)).toBe(rows[0]);
  expect([findById(rows, 9), findById([null, {}], undefined)]).toEqual([undefined, undefined]);
});

it('removeById changes nothing for an id that is not there', () => {
  const store = createStore(List);
  const before = store.state;
  store.send.removed(9);
  expect(store.state).toBe(before);
});

it('both know a row by the id that it has now, and a oneOf by its case’s', () => {
  const store = createStore(List);
  store.send.did(({ rows, mixed }) => {
    rows[0].id = 'renamed';
    findById(rows, 'renamed').done = findById(rows, 0) === undefined;
    mixed.push(...['a', 'b'].map((id) => ({ case: 'row', state: Row.state(id) })));
  });
  store.send.did(({ mixed }) => (findById(mixed, 'b').state.done = removeById(mixed, 'a')));
  expect(store.state.rows[0]).toEqual({ id: 'renamed', done: true });
  expect(store.state.mixed).toEqual([{ case: 'row', state: { id: 'b', done: true } }]);
});

it('both work in a TestStore’s closure', async () => {
  const store = new TestStore(List);
  await store.send(List.actions.finished(2), (s) => void (findById(s.rows, 2).done = true));
  await store.send(List.actions.removed(1), (s) => removeById(s.rows, 1));
  expect(store.state.rows.map(({ id }) => id)).toEqual([0, '1', 2]);
  await store.finish();
});
