import { isDeepStrictEqual } from 'node:util';
import { action, createStore, each, feature, optional, payload, stack, emptyStack } from 'detent';
import { parseLog, recorder } from 'detent/replay';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { commonPairs } from '@detent/print/internal';
import { valueText } from '../src/page/value-text';
import { isBranch, Values } from '../src/page/values';
import { StepWriter } from '../src/step-writer';
import { itemOf, ValueWriter } from '../src/value-writer';

const seeded = { seed: 7, numRuns: 200 };

/** A value of plain data, as the page would show it with everything opened. */
function shown(values, item) {
  const value = values.open(item);
  if (!isBranch(value)) return value;
  const parts = value.items.map((part) => shown(values, part));
  return value.keys ? Object.fromEntries(value.keys.map((key, at) => [key, parts[at]])) : parts;
}

/** Writes each value as the next version of the one before. */
function write(versions, classes?) {
  const stored = [];
  const writer = new ValueWriter(
    (value) => stored.push(JSON.parse(JSON.stringify(value))) - 1,
    classes,
  );
  let part = writer.add(versions[0]);
  const firstSize = JSON.stringify(stored).length;
  const steps = [{ item: itemOf(part), changes: [] }];
  for (const version of versions.slice(1)) {
    const edit = writer.edit(part, [], version);
    part = edit.part;
    steps.push({ item: itemOf(part), changes: edit.changes });
  }
  const editsSize = JSON.stringify([stored, steps]).length - firstSize;
  return { values: new Values(stored), steps, editsSize };
}

function changesOf(before, after) {
  const { values, steps } = write([before, after]);
  const text = (item) => (item === undefined ? '' : valueText(values, values.open(item), 200));
  return steps[1].changes.map((change) =>
    [change.path, text(change.before), '>', text(change.after), change.note]
      .filter(Boolean)
      .join(' '),
  );
}

const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, title: `Row ${id}` }));

describe('the states on a page', () => {
  it('are right where versions of a long list that grows are kept, and taken up again', () => {
    const moves = fc.array(fc.constantFrom('append', 'keep', 'back', 'drop', 'swap'), {
      maxLength: 25,
    });
    const holds = fc.property(moves, (names) => {
      let state = { list: Object.freeze(rows(70)), kept: [] };
      const versions = [state];
      names.forEach((name, at) => {
        const { list, kept } = state;
        const longer = Object.freeze([...(name === 'swap' ? kept : list), { id: `new ${at}` }]);
        const change = {
          append: { list: longer },
          keep: { list: longer, kept: list },
          back: { list: kept, kept: list },
          drop: { list: Object.freeze(list.slice(1)) },
          swap: { kept: longer },
        };
        state = { ...state, ...change[name] };
        versions.push(state);
      });
      const { values, steps } = write(versions);
      expect(
        isDeepStrictEqual(
          steps.map(({ item }) => shown(values, item)),
          versions,
        ),
      ).toBe(true);
    });
    fc.assert(holds, { ...seeded, numRuns: 60 });
  });

  it('tell of a row that is appended to a long list as of that row alone', () => {
    const list = Object.freeze(rows(70));
    expect(changesOf({ list }, { list: Object.freeze([...list, 'last']) })).toEqual([
      expect.stringMatching(/list\[70\] > .last.$/),
    ]);
  });

  it('are the values that were written, whatever follows what', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(0, 1, '', 'a', null, false, 'x'.repeat(150), `${'x'.repeat(140)}😀!`),
        fc.array(tie('value'), { maxLength: 8 }),
        fc.record({ id: fc.nat(3), a: tie('value') }),
        fc.dictionary(fc.constantFrom('a', 'b', 'c', '1', '__proto__'), tie('value')),
      ),
    }));
    fc.assert(
      fc.property(fc.array(value, { minLength: 2, maxLength: 12 }), (versions) => {
        const { values, steps } = write(versions);
        const plain = JSON.parse(JSON.stringify(versions));
        steps.forEach(({ item, changes }, at) => {
          expect(JSON.stringify(shown(values, item))).toBe(JSON.stringify(versions[at]));
          if (at && !isDeepStrictEqual(plain[at - 1], plain[at])) expect(changes).not.toEqual([]);
        });
      }),
      { ...seeded, numRuns: 1000 },
    );
  });

  const Row = feature({
    name: 'Row',
    state: (id = 0) => ({ id, count: 0, text: 'start '.repeat(30) }),
    actions: { bumped: action(), typed: payload<number>(), ignored: action() },
  }).reduce({
    bumped: (state) => void state.count++,
    typed: (state, at) => void (state.text = `${state.text.slice(0, at)}!${state.text.slice(at)}`),
    ignored: (state) => void (state.count += 0),
  });
  const Board = feature({
    name: 'Board',
    state: () => ({
      rows: [0, 1, 2, 3].map(Row.state),
      nextId: 4,
      sheet: Row.state(),
      path: emptyStack(),
      past: [],
    }),
    actions: { inserted: payload(), removed: payload(), moved: payload(), kept: action() },
    children: { rows: each(Row), sheet: optional(Row), path: stack(Row) },
  }).reduce({
    inserted: (state, at) => void state.rows.splice(at, 0, Row.state(state.nextId++)),
    removed: (state, at) => void (state.rows.length > 1 && state.rows.splice(at, 1)),
    moved: (state, at) => void state.rows.unshift(...state.rows.splice(at, 2)),
    kept: (state) => void (state.past = [...state.past.slice(-2), state.rows]),
  });

  it('are those that the store had, in any session', () => {
    const { actions } = Board;
    const row = ({ rows }, n) => actions.rows(rows[n % rows.length].id);
    const moves = [
      (state, n) => row(state, n).bumped(),
      (state, n) => row(state, n).typed(n * 25),
      (state, n) => row(state, n).ignored(),
      (_, n) => actions.inserted(n),
      (_, n) => actions.removed(n),
      (_, n) => actions.moved(n),
      (_, n) => actions.sheet.typed(n),
      () => actions.kept(),
      ({ path: { entries } }, n) =>
        entries[n] ? actions.path(entries[n].id).bumped() : actions.path.push(Row.state()),
    ];
    const session = fc.array(fc.tuple(fc.constantFrom(...moves), fc.nat(7)), {
      maxLength: 250,
      size: 'max',
    });
    fc.assert(
      fc.property(session, (played) => {
        const tape = recorder();
        const store = createStore(Board, { plugins: [tape] });
        const states = [store.state];
        for (const [move, n] of played) {
          store.dispatch(move(store.state, n));
          states.push(store.state);
        }
        const writer = new StepWriter(Board, {}, 1);
        parseLog(tape.text()).entries.forEach((entry) => writer.add(entry));
        const data = JSON.parse(writer.json({ feature: '', log: '', warnings: [] }));
        const values = new Values(data.values);
        const page = data.steps.map(({ state }) => JSON.stringify(shown(values, state)));
        expect(page).toEqual(states.map((state) => JSON.stringify(state)));
      }),
      { ...seeded, numRuns: 40 },
    );
  });

  it('survive an insertion of more items than a call takes', () => {
    const versions = [[...Array(200_000).keys()]];
    versions.push([0, ...Array(150_000).fill('new'), ...versions[0].slice(1)]);
    const { values, steps } = write(versions);
    expect(shown(values, steps[1].item).join()).toBe(versions[1].join());
  });

  it('show what JSON lacks', () => {
    class Point {
      x = 1;
    }
    class Money {
      #cents = 250;
      static encode = (money) => money.#cents;
    }
    const loop = { name: 'loop' };
    loop.self = loop;
    const classes = { Money: { type: Money, encode: Money.encode } };
    const cases = [
      [[undefined, NaN, -0], '[undefined, NaN, -0]'],
      [12n, '12n'],
      [new Date(0), 'Date(1970-01-01T00:00:00.000Z)'],
      [new URL('https://example.com/a'), 'URL(https://example.com/a)'],
      [new Map([[{ a: 1 }, 'x']]), 'Map(1) { { a: 1 } => "x" }'],
      [new Set([1, 2]), 'Set(2) { 1, 2 }'],
      [new Uint8Array([7]), 'Uint8Array(1) [7]'],
      [new Point(), 'Point { x: 1 }'],
      [new Money(), 'Money { value: 250 }'],
      [loop, '{ name: "loop", self: [circular] }'],
    ];
    for (const [value, text] of cases) {
      const { values, steps } = write([value], classes);
      expect(valueText(values, values.open(steps[0].item), 200)).toBe(text);
    }
  });
});

describe('a step’s changes', () => {
  const [a, b, c] = rows(3);

  it.each([
    ['a field', { a: { 'b c': 1 } }, { a: { 'b c': 2 } }, ['.a["b c"] 1 > 2']],
    ['keys', { a: 1, b: null }, { c: 1, a: 1 }, ['.b null >', '.c > 1']],
    ['a Map', new Map([['k', 1]]), new Map([['k', 2]]), ['.get("k") 1 > 2']],
    ['a row put first', [b, c], [a, b, c], ['[0] > { id: 0, title: "Row 0" }']],
    ['a row moved', [a, b, c], [b, c, a], ['[2] > { id: 0, title: "Row 0" } moved from [0]']],
    [
      'a row removed and another edited',
      [a, b, c],
      [b, { ...c, title: 'C' }],
      ['[1].title "Row 2" > "C"', '[0] { id: 0, title: "Row 0" } >'],
    ],
    ['a piece on a board', [0, 1, 0, 0, 0], [0, 0, 0, 1, 0], ['[1] 1 > 0', '[3] 0 > 1']],
    ['an equal copy', { rows: [a], at: new Date(5) }, { rows: [{ ...a }], at: new Date(5) }, []],
  ])('name just what changed: %s', (_, before, after, changes) => {
    expect(changesOf(before, after)).toEqual(changes);
  });

  it('sum up a great many', () => {
    const all = rows(3000);
    const fewer = all.filter(({ id }) => id % 2);
    expect(changesOf(all, fewer)).toEqual([expect.stringMatching(/ 1,500 removed$/)]);
  });

  it('rest on pairs that are equal and in order', () => {
    const list = fc.array(fc.nat(5), { maxLength: 400, size: 'max' });
    fc.assert(
      fc.property(list, list, (before, after) =>
        commonPairs(before, after).every(
          ([from, to], at, pairs) =>
            from in before &&
            before[from] === after[to] &&
            (!at || (from > pairs[at - 1][0] && to > pairs[at - 1][1])),
        ),
      ),
      seeded,
    );
  });
});

describe('a step costs the page little, in a state of 2,000 parts, when it', () => {
  const first = rows(2000);
  const edited = (list, n) => list.with((n * 37) % list.length, { id: (n * 37) % 2000, title: n });

  it.each([
    ['edits a row', first, edited],
    ['moves a row', first, (list) => [...list.slice(1), list[0]]],
    ['slides a window', first.map(({ id }) => id % 7), (list, n) => [...list.slice(1), n % 5]],
    ['adds to a text', 'word '.repeat(2000), (text) => `${text}more `],
    [
      'keeps the last state for undo',
      { now: first, past: [] },
      ({ now, past }, n) => ({ now: edited(now, n), past: [...past.slice(-20), now] }),
    ],
  ])('%s', (_, start, next) => {
    const versions = [start];
    for (let n = 0; n < 1000; n++) versions.push(next(versions[n], n));
    const { values, steps, editsSize } = write(versions);
    expect(editsSize / 1000).toBeLessThan(500);
    expect(shown(values, steps[999].item)).toEqual(versions[999]);
  });
});
