import { runInNewContext } from 'node:vm';
import { deepCopy, Effect, equal, printChanges } from 'detent';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { change, noted, Puppet, puppet } from './fixtures/puppet';
import { thrownBy, watch } from './fixtures/watch';

const holding = (fields, options?) => watch(puppet('Holder', { state: () => fields }), options);

/** The texts that are given to `console.warn` from now on. */
function warnings() {
  const texts = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((text) => void texts.push(text));
  onTestFinished(() => spy.mockRestore());
  return texts;
}

describe('`onChange`', () => {
  const key = Symbol('key');
  class Zoned extends Date {
    constructor(readonly zone) {
      super(0);
    }
  }

  function hears(before, after) {
    const Watcher = puppet('Watcher', { state: () => ({ value: before }) }).onChange(
      (state) => state.value,
      (state) => void state.count++,
    );
    const { store } = watch(Watcher);
    change(store, (state) => (state.value = after));
    return store.state.count === 1;
  }

  it.each([
    ['a hole that is filled', Object.assign([], { 2: 'c' }), Object.assign([], { 0: 'a', 2: 'c' })],
    ['a hole that becomes `undefined`', new Array(1), [undefined]],
    ['another order of keys', { a: 1, b: 2 }, { b: 2, a: 1 }],
    ['a change under a symbol', { [key]: 1 }, { [key]: 2 }],
    ['a change to a field of a subclass of Date', new Zoned('UTC'), new Zoned('CET')],
  ])('hears of %s', (_, before, after) => {
    expect(hears(before, after)).toBe(true);
  });

  it('does not hear of data that is rebuilt from the same parts', () => {
    const make = () => ({ [key]: [new Array(1), new Zoned('UTC')], map: new Map([[1, {}]]) });
    expect(hears(make(), make())).toBe(false);
  });
});

it('`printChanges` shows another order of keys', () => {
  const printed = [];
  const plugins = [printChanges({ print: (text) => printed.push(text) })];
  change(holding({ sort: { a: 1, b: 2 } }, { plugins }).store, (s) => (s.sort = { b: 2, a: 1 }));
  expect(printed[0]).toContain('sort: { a: 1, b: 2 } -> { b: 2, a: 1 }');
});

describe('a Map or a Set', () => {
  const foreign = () => runInNewContext('({ map: new Map([["a", {}]]), set: new Set([1]) })');

  it('from another realm is drafted and frozen, in the first state and from a payload', () => {
    const { store } = holding(foreign());
    store.send.noted(foreign());
    const before = store.state;
    change(store, (state) => {
      for (const { map, set } of [state, state.notes[0]]) {
        map.set('b', 2);
        set.add(2);
      }
    });
    const sizes = (state) =>
      [state, state.notes[0]].flatMap(({ map, set }) => [map.size, set.size]);
    expect(sizes(before)).toEqual([1, 1, 1, 1]);
    expect(sizes(store.state)).toEqual([2, 2, 2, 2]);
    expect(() => before.map.clear()).toThrow();
    expect(Object.isFrozen(before.map.get('a'))).toBe(true);
  });

  it('from another realm is named if a handler makes it, and the advice works', () => {
    const texts = warnings();
    const { store } = watch(Puppet);
    change(store, (state) => (state.copied = deepCopy(foreign())));
    expect(() => store.state.copied.map.clear()).toThrow();
    expect(texts).toEqual([]);
    change(store, (state) => (state.cloned = foreign().map));
    expect(texts).toEqual([expect.stringMatching(/`state.cloned`.*\(foreign-collection\)$/)]);
  });

  it('that is only frozen on top does not follow later changes', () => {
    const map = Object.freeze(new Map());
    const { store } = holding({ map });
    map.set('a', 1);
    expect(store.state.map.size).toBe(0);
  });
});

describe('a draft that immer does not reach', () => {
  class Box {
    constructor(readonly inner) {}
  }

  it.each([
    ['.cause', (s) => new Error('x', { cause: s.row })],
    ['.inner[0]', (s) => new Box([s.row])],
    ['.inner', (s) => new Box(s.tags)],
    ['.row', (s) => Object.freeze({ row: s.row })],
    ['[Symbol(row)]', (s) => ({ [Symbol('row')]: s.row })],
    ['.keys()', (s) => new Map([[s.row, 1]])],
    ['.get("a").cause', (s) => new Map([['a', new Error('x', { cause: s.row })]])],
  ])('is named at `%s`', (path, make) => {
    const { store, reported } = holding({ row: { n: 1 }, tags: new Set() });
    change(store, (state) => (state.made = make(state)));
    expect(reported('draft-in-state').message).toContain(
      `\`did\`, \`state.made${path}\` is a draft`,
    );
    store.send.incremented();
  });

  it('is named as the key of a Map that was there', () => {
    const { store, reported } = holding({ row: {}, votes: new Map() });
    change(store, (state) => state.votes.set(state.row, 1));
    expect(reported('draft-in-state').message).toContain('`state.votes.keys()`');
  });

  it('is named in a payload', () => {
    const texts = warnings();
    const { store } = holding({ row: {} });
    change(store, (state) => noted({ failure: new Error('x', { cause: state.row }) }));
    expect(texts).toEqual([expect.stringMatching(/`value.failure.cause`.*\(draft-in-instance\)$/)]);
  });

  it('is a value once it is copied, as the advice says', () => {
    const { store } = holding({ row: { n: 1 } });
    change(store, (state) => (state.error = new Error('x', { cause: deepCopy(state.row) })));
    expect(store.state.error.cause).toEqual({ n: 1 });
  });
});

describe('what data cannot keep', () => {
  class Registry extends Map {}
  const withGetter = () => ({
    n: 1,
    get double() {
      return this.n * 2;
    },
  });

  it.each([
    ['getter-in-data', 'first', '.double', withGetter],
    ['getter-in-data', 'frozen', '.double', () => Object.freeze(withGetter())],
    ['getter-in-data', 'many', '[0].double', () => [withGetter(), withGetter()]],
    ['collection-subclass', 'registry', '', () => new Registry()],
    ['field-on-array', 'tagged', '.total', () => Object.assign([1], { total: 1 })],
  ])('gets one warning, %s, in the first state as `%s`', (code, name, path, make) => {
    const texts = warnings();
    holding({ [name]: make() });
    expect(texts).toEqual([expect.stringContaining(`\`value.${name}${path}\``)]);
    expect(texts[0]).toContain(`(${code})`);
  });

  it('gets a warning when a handler assigns it, and the action stands', () => {
    const texts = warnings();
    const { store } = watch(Puppet);
    change(store, (state) => (state.totals = withGetter()));
    expect(texts).toEqual([expect.stringContaining('`state.totals.double` is a getter')]);
    expect(store.state.totals.double).toBe(2);
  });

  it('gets none inside a class instance, which is kept as it is', () => {
    const texts = warnings();
    holding({ model: Object.assign(new (class Model {})(), { inner: withGetter() }) });
    expect(texts).toEqual([]);
  });
});

describe('a handler that returns an empty array', () => {
  it.each([
    ['filters and forgets to assign', (s) => s.rows.filter(() => false)],
    ['maps an empty list', (s) => s.notes.map(String)],
    ['merges a list that it did not spread', () => Effect.merge([])],
  ])('fails as a whole if it %s', (_, result) => {
    const { store } = holding({ rows: [1] });
    const error = thrownBy(() => store.send.did((state) => (state.count++, result(state))));
    expect(error.code).toBe('invalid-effect');
    expect(error.message).toContain('returned an array, which is not an Effect');
    expect(store.state.count).toBe(0);
  });

  it.each([
    [(s) => (s.rows = []), []],
    [(s) => (s.rows = ['']), ['']],
    [(s) => (s.rows = s.rows.filter(() => false)), []],
    [(s) => (s.rows = Object.freeze([])), []],
    [(s) => (s.rows = s.notes), []],
    [(s) => (s.rows.pop(), s.rows), []],
  ])('is let through if the array is in the state: %s', (handler, rows) => {
    const { store } = holding({ rows: [1] });
    store.send.did(handler);
    expect(store.state.rows).toEqual(rows);
  });
});

describe.each([
  ['objects', (next) => ({ next }), 'value.next.next'],
  ['arrays', (next) => [next], 'value[0][0]'],
  ['Maps', (next) => new Map([[1, next]]), 'value.get(1).get(1)'],
])('a payload of nested %s', (_, wrap, path) => {
  const nest = (depth) => Array.from({ length: depth }).reduce(wrap, 1);

  it('may be 2,500 levels deep', () => {
    const { store } = watch(Puppet);
    store.send.noted(nest(2_500));
    expect(equal(store.state.notes[0], nest(2_500))).toBe(true);
  });

  it.each([2_501, 10_000])('is refused by name at %d', (depth) => {
    const { store } = watch(Puppet);
    const error = thrownBy(() => store.send.noted(nest(depth)));
    expect(error.code).toBe('value-too-deep');
    expect(error.message).toContain(`more than 2,500 levels deep, at \`${path}`);
    expect(store.state.notes).toEqual([]);
  });
});
