import { action, createStore, each, feature, payload } from 'detent';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changedPositions, sharedHead } from '../../src/internal';

const Row = feature({
  name: 'Row',
  state: (id) => ({ id, n: 0 }),
  actions: { counted: action() },
}).reduce({ counted: (state) => void state.n++ });

const List = feature({
  name: 'List',
  state: () => ({ rows: [] }),
  actions: { replaced: payload(), did: payload() },
  children: { rows: each(Row) },
}).reduce({
  replaced: (state, rows) => void (state.rows = rows),
  did: (state, recipe) => void recipe(state.rows),
});

// Enough that a shuffle of them makes the index start again.
const IDS = Array.from({ length: 16 }, (_, id) => id);
const someIds = fc.oneof(
  fc.subarray(IDS),
  fc.shuffledSubarray(IDS),
  fc.array(fc.constantFrom(...IDS), { maxLength: 5 }),
);

it('each row’s store follows it through any rearrangement, and a repeated id is reported', () => {
  const turn = fc.record({ ids: someIds, edited: fc.subarray(IDS), looked: fc.subarray(IDS) });
  const property = fc.property(fc.array(turn, { minLength: 6 }), (turns) => {
    const codes = [];
    const store = createStore(List, { onIssue: ({ code }) => codes.push(code) });
    const scopes = new Map();
    let repeats = 0;
    for (const { ids, edited, looked } of turns) {
      const find = (id) => store.state.rows.find((row) => row.id === id);
      const next = (id) => (edited.includes(id) ? { id, n: 9 } : (find(id) ?? Row.state(id)));
      store.send.replaced(ids.map(next));
      const repeatsNow = ids.length - new Set(ids).size;
      expect(codes.splice(0)).toEqual(repeatsNow > repeats ? ['duplicate-id'] : []);
      repeats = repeatsNow;

      for (const [id, scope] of scopes) {
        if (ids.includes(id)) expect(scope.state).toBe(find(id));
        else scopes.delete(id);
      }
      for (const id of looked) {
        const scope = store.scope('rows', id);
        expect(scope).toBe(ids.includes(id) ? (scopes.get(id) ?? scope) : null);
        expect(scope?.state).toBe(find(id));
        scope?.send.counted();
        expect(scope?.state).toBe(find(id));
        if (scope) scopes.set(id, scope);
      }
    }
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});

it('follows edits near the end of a long list, and sees an id repeated from its start', () => {
  const codes = [];
  const store = createStore(List, {
    state: { rows: Array.from({ length: 300 }, (_, id) => Row.state(id)) },
    onIssue: ({ code }) => codes.push(code),
  });
  const [edited, popped] = [298, 299].map((id) => store.scope('rows', id));
  store.send.did((rows) => {
    rows[298].n = 5;
    rows.pop();
    rows.push(Row.state('a'), Row.state('b'));
  });
  store.scope('rows', 'b').send.counted();
  popped.send.counted();
  expect([edited.state.n, store.scope('rows', 299), codes]).toEqual([5, null, []]);
  expect(store.state.rows.slice(299)).toEqual([Row.state('a'), { id: 'b', n: 1 }]);

  store.send.did((rows) => rows.push({ id: 0, n: 7 }));
  expect([store.scope('rows', 0).state.n, codes]).toEqual([0, ['duplicate-id']]);
});

it('knows which rows of a long list have edited themselves', () => {
  const rows = Array.from({ length: 300 }, (_, id) => Row.state(id));
  const store = createStore(List, { state: { rows } });
  const before = store.state.rows;
  for (const id of [290, 7, 100]) store.scope('rows', id).send.counted();
  expect(sharedHead(before, store.state.rows)).toBe(7);
  expect(changedPositions(before, store.state.rows)).toEqual([7, 100, 290]);
});
