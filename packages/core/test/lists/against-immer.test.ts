import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { WORTH_NOTING } from '../../src/value/list-versions';
import { load, setUps } from './builds';

const makeRow = (id) => ({ id, n: 0, tags: ['t'] });

/** One of the rows, whatever the number. */
const pick = (rows, at) => rows[at % (rows.length || 1)];

// What a handler may put in a list. `old` is the frozen list from before the action.
const ITEMS = {
  fresh: ({ run }) => makeRow(run.nextId++),
  frozen: ({ run }) => Object.freeze({ id: run.nextId++, n: 0 }),
  old: ({ old, a }) => pick(old, a) ?? null,
  twin: ({ rows, a }) => pick(rows, a) ?? null,
  taken: ({ run }) => run.taken.pop() ?? null,
  foreign: ({ state }) => state.spare,
  wrapped: ({ run, rows, a }) => ({ id: run.nextId++, n: 0, inner: [pick(rows, a) ?? null] }),
  number: ({ a }) => a % 3,
};

const take = (run, ...rows) => (run.taken.push(...rows), rows);
const rank = (row) => (Object(row) === row ? (row.id * 7) % 11 : -1);

const STEPS = {
  remove: ({ rows, run, a, b }) => take(run, ...rows.splice(a, b % 3)),
  insert: ({ rows, a, item }) => rows.splice(a, 0, item()),
  replace: ({ rows, run, a, b, item }) => take(run, ...rows.splice(a, b % 4, item(), item())),
  move: ({ rows, a, b }) => rows.splice(b, 0, ...rows.splice(a, 1)),
  spliceOddly: ({ rows, a, b }) =>
    rows.splice(
      ...[[-a, 1], [a], [], [a / 2, 1.5], [`${a}`, '1'], [a, -1, 5], [a, Infinity]][b % 7],
    ),
  shift: ({ rows, run }) => take(run, rows.shift() ?? null),
  unshift: ({ rows, b, item }) => rows.unshift(...Array.from({ length: b % 3 }, item)),
  push: ({ rows, item }) => rows.push(item()),
  pop: ({ rows, run }) => take(run, rows.pop() ?? null),
  assign: ({ rows, b, item }) => void (rows[b % (rows.length + 2)] = item()),
  resize: ({ rows, a }) => (rows.length = a),
  sort: ({ rows, a }) => rows.sort((x, y) => (a % 2 ? 1 : -1) * (rank(x) - rank(y))) === rows,
  sortAsText: ({ rows }) => rows.sort() === rows,
  reverse: ({ rows }) => rows.reverse() === rows,
  filter: ({ state, rows, a }) => (state.rows = rows.filter((row) => row?.id !== a)),
  filterAndCut: ({ rows, a, b }) =>
    rows.filter((row, at, all) => (at === a && (rows.length = b), all === rows && at % 3)),
  regrow: ({ rows, a }) => ((rows.length = a), (rows.length += 300)),
  read: ({ rows, a }) => pick(rows, a),
  keep: ({ state, rows, a }) => (state.kept = pick(rows, a) ?? null),
  look: ({ immer, rows }) => immer.isDraft(rows) && [immer.current(rows), immer.original(rows)],
  edit: ({ rows, a, edit }) => edit(pick(rows, a)),
  editTaken: ({ run, edit }) => edit(run.taken.at(-1)),
};

const position = fc.nat(12);
const scripts = fc.array(
  fc.record({
    // The steps that take the fast path, and those that would show its faults, count double.
    step: fc.constantFrom(...Object.keys(STEPS), 'remove', 'insert', 'move', 'unshift', 'edit'),
    kind: fc.constantFrom(...Object.keys(ITEMS), 'old', 'fresh'),
    a: position,
    b: position,
  }),
  { minLength: 1, maxLength: 8, size: 'max' },
);

/** Runs the steps on a draft. Returns what each gave, and which edits met a frozen row. */
function play(immer, script, state, old, frozenAt?: boolean[]) {
  const run = { nextId: 100, taken: [] };
  const wasFrozen = [];
  const gave = script.map(({ step, kind, a, b }, turn) => {
    const context = { immer, state, rows: state.rows, old, run, a, b };
    const edit = (row) => {
      // The one difference allowed: a draft where immer gives a frozen row.
      wasFrozen[turn] = frozenAt ? frozenAt[turn] : Object.isFrozen(row);
      return wasFrozen[turn] || [row.n++, row.tags?.unshift('u')];
    };
    return JSON.stringify(STEPS[step]({ ...context, edit, item: () => ITEMS[kind](context) }));
  });
  return { gave, wasFrozen };
}

/** The value as text that also shows its holes, what is unfrozen, and which objects are one. */
function anatomy(value, seen = new Map()) {
  if (Object(value) !== value) return String(value);
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  const parts = Object.entries(value).map(([key, part]) => `${key}:${anatomy(part, seen)}`);
  return `${Object.isFrozen(value) ? '' : 'unfrozen'}(${value.length ?? ''}|${parts})`;
}

const ignoreDeadDraft = ({ code }) => expect(code).toBe('draft-in-state');

function isReadable(value) {
  try {
    return !!JSON.stringify(value);
  } catch {
    return false;
  }
}

describe.each(setUps)('on immer’s $build build, array methods $arrayMethods', (setUp) => {
  let immer, detent, changedPositions, start;

  beforeAll(async () => {
    ({ immer, detent, changedPositions } = await load(setUp));
    const List = detent
      .feature({ name: 'List', state: () => ({}), actions: { did: detent.payload() } })
      .reduce({ did: (state, recipe) => void recipe(state) });
    start = (length, onIssue?) =>
      detent.createStore(List, {
        onIssue,
        state: { rows: Array.from({ length }, (_, id) => makeRow(id)), spare: makeRow(50) },
      });
  });

  it('any handler gives the result that it gives in plain immer', () => {
    const property = fc.property(fc.nat(24), scripts, (length, script) => {
      const store = start(length);
      const before = store.state;
      let theirs, ours;
      const expected = immer.produce(before, (state) => {
        theirs = play(immer, script, state, before.rows);
      });
      // immer's own array methods leave a dead draft in a new value that they have shifted.
      fc.pre(!setUp.arrayMethods || isReadable(expected));
      store.send.did((state) => {
        ours = play(immer, script, state, before.rows, theirs.wasFrozen);
      });
      expect(ours.gave).toEqual(theirs.gave);
      expect(anatomy([before, store.state])).toBe(anatomy([before, expected]));
    });
    const takesFastPath = setUp.build === 'ESM' && !setUp.arrayMethods;
    const numRuns = takesFastPath ? 2000 : 200;
    fc.assert(property, { seed: 13, numRuns });
  });

  it('knows where a handler changed a long list', () => {
    const property = fc.property(
      fc.nat(8),
      fc.constantFrom(0, 100, 250),
      scripts,
      (extra, offset, script) => {
        const store = start(WORTH_NOTING + extra, setUp.arrayMethods ? ignoreDeadDraft : undefined);
        const before = store.state.rows;
        const further = script
          .slice(0, 3)
          .map(({ a, b, ...step }) => ({ ...step, a: a + offset, b: b + offset }));
        store.send.did((state) => void play(immer, further, state, before));
        const after = store.state.rows;
        const differing = [...before.keys()].filter(
          (at) => at < after.length && before[at] !== after[at],
        );
        expect(changedPositions(before, after)).toEqual(differing);
      },
    );
    const usesDrafts = setUp.build === 'ESM' && !setUp.arrayMethods;
    fc.assert(property, { seed: 13, numRuns: usesDrafts ? 1000 : 100 });
  });

  it.each<[string, (state) => unknown]>([
    ['sets a number', (state) => (state.n = 1)],
    ['sets what is there', (state) => (state.n = 0)],
    ['deletes a field', (state) => delete state.spare],
    ['keeps a Date', (state) => (state.at = new Date(0))],
    ['keeps new data', (state) => (state.kept = { tags: [] })],
    ['keeps frozen data', (state) => (state.kept = Object.freeze({ n: 1 }))],
    ['reads a part', (state) => (state.n = state.spare.id)],
  ])('a handler that only %s gives immer’s result, also inside another recipe', (_, handler) => {
    const store = start(0);
    store.send.did((state) => (state.n = 0));
    const before = store.state;
    const expected = anatomy([before, immer.produce(before, (state) => void handler(state))]);
    const inner = start(0);
    inner.send.did((state) => (state.n = 0));
    const innerBefore = inner.state;
    store.send.did(handler);
    immer.produce({}, () => void inner.send.did(handler));
    expect(anatomy([before, store.state])).toBe(expected);
    expect(anatomy([innerBefore, inner.state])).toBe(expected);
  });

  it.each([2, 3, 50])('drafts no row that only shifts among %i, where it can', (length) => {
    let drafted;
    start(length).send.did(({ rows }) => {
      rows.splice(0, 1);
      // A descriptor shows what a position holds without drafting it.
      drafted = immer.isDraft(Object.getOwnPropertyDescriptor(rows, 0).value);
    });
    expect(drafted).toBe(setUp.build !== 'ESM' && !setUp.arrayMethods);
  });

  it('finds a row that a view sent back, before and after it is drafted or moved', () => {
    const store = start(5);
    const [, row, , last] = store.state.rows;
    const found = [];
    store.send.did(({ rows }) => {
      const look = () => found.push([rows.indexOf(row), rows.lastIndexOf(row), rows.includes(row)]);
      look();
      rows[1].n++;
      look();
      rows.unshift(makeRow(9));
      look();
      found.push([rows.indexOf(row, 3), rows.lastIndexOf(row, 1), rows.includes({ ...row })]);
      rows.splice(rows.indexOf(last), 1);
    });
    expect(found).toEqual([
      [1, 1, true],
      [1, 1, true],
      [2, 2, true],
      [-1, -1, false],
    ]);
    expect(store.state.rows.map(({ id }) => id)).toEqual([9, 0, 1, 2, 4]);
  });

  it('finds a row that another field holds too', () => {
    const store = start(3);
    store.send.did((state) => (state.selected = state.rows[1]));
    store.send.did((state) => (state.at = state.rows.indexOf(state.selected)));
    expect(store.state.at).toBe(1);
  });

  it('finds and removes by id, after other edits', () => {
    const store = start(5);
    const said = [];
    store.send.did(({ rows }) => {
      rows.unshift(makeRow('new'));
      said.push(detent.removeById(rows, 0), detent.removeById(rows, 0));
      for (const id of [3, 'new', 3]) detent.findById(rows, id).n++;
    });
    expect(said).toEqual([true, false]);
    expect(store.state.rows.map(({ id, n }) => `${id}:${n}`).join()).toBe('new:1,1:0,2:0,3:2,4:0');
  });

  it('leaves the app’s own recipes as they were', () => {
    const store = start(3);
    const { rows } = store.state;
    let found;
    store.send.did(() => immer.produce(rows, (draft) => void (found = draft.indexOf(rows[1]))));
    expect(found).toBe(setUp.arrayMethods ? 1 : -1);
  });
});
