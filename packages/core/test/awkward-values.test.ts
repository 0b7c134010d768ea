import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import {
  createStore,
  deepCopy,
  equal,
  feature,
  memoryStorage,
  payload,
  Persistence,
  stored,
} from 'detent';
import { parseLog, recorder, replay } from 'detent/replay';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';

const key = Symbol('key');
const foreign = runInNewContext(`({
  map: (x) => new Map([['k', x]]), set: (x) => new Set([x]), list: (x) => [x],
  object: (x) => ({ x }), date: (n) => new Date(n), bytes: (n) => new Uint8Array([n]),
})`);
class Point {
  constructor(readonly x) {}
}
class Stack extends Array {}
class Registry extends Map {}
class Zoned extends Date {}
const classes = { Point };
const entries = (n) => Object.entries(n ? { b: 2, a: 1 } : { a: 1, b: 2 });

// A value is a leaf inside some wrappers. A leaf makes either side of one change, from 0 or 1.
const leaves = {
  number: (n) => n,
  zero: (n) => [n ? -0 : 0],
  filledHole: (n) => Object.assign([], n ? { 0: 'a', 2: 'c' } : { 2: 'c' }),
  holeOrUndefined: (n) => (n ? [undefined] : new Array(1)),
  absentOrUndefined: (n) => (n ? { a: undefined } : {}),
  keyOrder: (n) => Object.fromEntries(entries(n)),
  mapOrder: (n) => new Map(entries(n)),
  setOrder: (n) => new Set(entries(n).flat()),
  mapOrObject: (n) => (n ? new Map() : {}),
  foreignDate: foreign.date,
  foreignBytes: foreign.bytes,
  dateSubclass: (n) => Object.assign(new Zoned(0), { n }),
};
const wrappers = {
  object: (x) => ({ x }),
  frozen: (x) => Object.freeze({ x }),
  dictionary: (x) => Object.assign(Object.create(null), { x }),
  afterHole: (x) => Object.assign([], { 1: x }),
  twice: (x) => [x, x],
  mapValue: (x) => new Map([['k', x]]),
  mapKey: (x) => new Map([[x, 1]]),
  set: (x) => new Set([x]),
  foreignMap: foreign.map,
  foreignSet: foreign.set,
  foreignList: foreign.list,
  foreignObject: foreign.object,
  getter: (x) => Object.defineProperty({}, 'x', { enumerable: true, get: () => x }),
  instance: (x) => new Point(x),
  symbol: (x) => ({ [key]: x }),
  arraySubclass: (x) => Stack.of(x),
  mapSubclass: (x) => new Registry([['k', x]]),
  cycle: (x) => {
    const ring = { x };
    return Object.assign(ring, { ring });
  },
};
const UNSTORABLE = /symbol|Subclass|cycle/;
const IGNORED_BY_EQUAL = /zero|holeOrUndefined|Order/;

const plans = fc.tuple(
  fc.constantFrom(...Object.keys(leaves)),
  fc.array(fc.constantFrom(...Object.keys(wrappers)), { maxLength: 3 }),
);
const build = ([leaf, around], n) => around.reduce((x, name) => wrappers[name](x), leaves[leaf](n));

/** Node's own account of a value, which shows holes, order, symbols and classes. */
const shown = (value) =>
  inspect(value, { depth: null, getters: true, breakLength: Infinity, compact: true })
    .replace(/\[Getter(: ([^\]]*))?\] ?/g, '$2')
    .replaceAll(' ', '');

const Saved = stored('value', { classes });
const refusals = [];
const Holder = feature({
  name: 'Holder',
  state: () => ({ value: null, heard: 0 }),
  actions: { given: payload() },
})
  .reduce({ given: (state, value) => void (state.value = value) })
  .onChange(
    (state) => state.value,
    (state, value) => {
      state.heard++;
      return Saved.save(value, { catch: (error) => void refusals.push(error) });
    },
  );

async function checkOneChange(plan) {
  const [storage, tape, issues] = [memoryStorage(), recorder({ classes }), []];
  const dependencies = (d) => d.set(Persistence, storage);
  const onIssue = (issue) => issues.push(issue);
  const store = createStore(Holder, { dependencies, plugins: [tape], onIssue });
  await store.send.given(build(plan, 0)).finished;
  const heard = vi.fn();
  store.subscribe(heard);
  [refusals.length, issues.length] = [0, 0];
  await store.send.given(build(plan, 1)).finished;

  const written = shown(build(plan, 1));
  expect(shown(store.state.value)).toBe(written);
  expect(heard).toHaveBeenCalledOnce();
  expect(store.state.heard).toBe(2);
  if (UNSTORABLE.test(plan.join())) {
    expect(refusals.map(({ message }) => message)).toEqual([expect.stringMatching(/\bvalue\b/)]);
    expect(issues.length + tape.text().split('"lost"').length - 1).toBeGreaterThan(0);
  } else {
    expect([refusals, issues]).toEqual([[], []]);
    const state = (deps) => ({ value: Saved.load(deps), heard: 0 });
    expect(shown(createStore(Holder, { dependencies, state }).state.value)).toBe(written);
    const timeline = replay(Holder, parseLog(tape.text()), { classes, verify: true });
    expect([shown(timeline.state.value), timeline.state.heard]).toEqual([written, 2]);
  }
  await store.dispose();
}

it('every change reaches subscribers and `onChange`, and saves and logs keep it or refuse it', async () => {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  await fc.assert(fc.asyncProperty(plans, checkOneChange), { seed: 14, numRuns: 300 });
});

it('`equal` and `deepCopy` agree on what each value holds', () => {
  const agree = (plan) => {
    const copy = deepCopy(build(plan, 1));
    expect(shown(copy)).toBe(shown(build(plan, 1)));
    expect(equal(copy, build(plan, 1))).toBe(true);
    expect(equal(copy, build(plan, 0))).toBe(IGNORED_BY_EQUAL.test(plan[0]));
  };
  fc.assert(fc.property(plans, agree), { seed: 14, numRuns: 300 });
});
