import { action, createStore, each, feature, payload } from 'detent';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const Row = feature({
  name: 'Row',
  state: (id) => ({ id, n: 0 }),
  actions: { counted: action() },
}).reduce({ counted: (state) => void state.n++ });

const List = feature({
  name: 'List',
  state: () => ({ rows: [] }),
  actions: { replaced: payload() },
  children: { rows: each(Row) },
}).reduce({ replaced: (state, rows) => void (state.rows = rows) });

const IDS = [0, 1, 2, 3, 4, 5, 6, 7];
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
