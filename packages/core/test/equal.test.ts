import { runInNewContext } from 'node:vm';
import { customEqual, deepCopy, equal } from 'detent';
import fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, it, vi } from 'vitest';

class Point {
  constructor(x) {
    this.x = x;
  }
}
class HttpError extends Error {
  constructor(status) {
    super('failed');
    this.status = status;
  }
}
class Registry extends Map {
  constructor(owner) {
    super([['a', 1]]);
    this.owner = owner;
  }
}
const ring = (n) => {
  const node = { n };
  node.next = { back: node };
  return node;
};
const tag = Symbol('tag');

// Each makes a fresh value that differs with `n`.
const makers = {
  Maps: (n) => new Map([['a', { n }]]),
  'Maps with objects for keys': (n) => new Map([[{ n }, 'a']]),
  'Sets of objects': (n) => new Set([{ n: 0 }, { n }]),
  'Errors by their cause': (n) => new Error('failed', { cause: { n } }),
  'Errors by their message': (n) => new TypeError(`failed ${n}`),
  'Errors by their fields': (n) => new HttpError(n),
  AggregateErrors: (n) => new AggregateError([new Error(String(n))]),
  DOMExceptions: (n) => new DOMException('stopped', n === 1 ? 'AbortError' : 'TimeoutError'),
  ArrayBuffers: (n) => new Uint8Array([n]).buffer,
  DataViews: (n) => new DataView(new Uint8Array([9, n]).buffer, 1),
  'typed arrays': (n) => new Float64Array([NaN, n]),
  Buffers: (n) => Buffer.from([n]),
  Dates: (n) => new Date(n),
  'invalid Dates': (n) => new Date(n === 1 ? NaN : 0),
  RegExps: (n) => new RegExp('a', n === 1 ? 'g' : 'i'),
  URLs: (n) => new URL(`https://example.com/${n}`),
  URLSearchParams: (n) => new URLSearchParams({ n }),
  Headers: (n) => new Headers({ n }),
  'boxed primitives': (n) => [Object(n), Object(String(n)), Object(BigInt(n))],
  'objects with no prototype': (n) => Object.assign(Object.create(null), { n }),
  'data under valueOf and toString': (n) => ({ valueOf: n, toString: 'text' }),
  'data under constructor': (n) => ({ constructor: { n } }),
  'data under __proto__': (n) => JSON.parse(`{"__proto__":{"n":${n}}}`),
  'data under a symbol': (n) => ({ [tag]: n }),
  'class instances': (n) => new Point(n),
  'fields that an instance does not enumerate': (n) =>
    Object.defineProperty(new Point(0), 'quiet', { value: n }),
  'subclasses of Map': (n) => new Registry(n),
  cycles: ring,
  'cycles through a Set': (n) => {
    const members = new Set();
    return members.add({ n, members });
  },
};

describe.each(Object.entries(makers))('%s', (_, make) => {
  it('are compared by their contents', () => {
    expect(equal(make(1), make(1))).toBe(true);
    expect(equal(make(1), make(2))).toBe(false);
    expect(equal({ deep: [make(2)] }, { deep: [make(1)] })).toBe(false);
  });

  it('are copied', () => {
    const original = make(1);
    const copy = deepCopy(original);
    expect(copy === original).toBe(false);
    expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(original));
    expect(equal(copy, make(1))).toBe(true);
    expect(equal(copy, make(2))).toBe(false);
  });
});

describe('equal', () => {
  it('tells types apart', () => {
    class Other extends Point {}
    const values = [
      ...[null, undefined, 0, '', false, NaN, 0n, {}, [], new Map(), new Set(), new Date(0)],
      ...[{ x: 0 }, { x: undefined }, { y: undefined }, { x: ['object'] }, { x: ['absent'] }],
      ...[new Point(0), new Other(0), new Error(''), new TypeError(''), Object(0)],
      ...[new Uint8Array(1), new Int8Array(1), new ArrayBuffer(1), [0], { 0: 0, length: 1 }],
    ];
    for (const [i, a] of values.entries()) {
      for (const [j, b] of values.entries()) expect(equal(a, b), `${i}, ${j}`).toBe(i === j);
    }
  });

  it('ignores the order of keys, entries and members, and the sign of zero', () => {
    expect(equal({ a: 1, b: 0 }, { b: -0, a: 1 })).toBe(true);
    expect(
      equal(new Map(Object.entries({ a: 1, b: 2 })), new Map(Object.entries({ b: 2, a: 1 }))),
    ).toBe(true);
    expect(equal(new Set([{ a: 1 }, 2, { a: 3 }]), new Set([{ a: 3 }, { a: 1 }, 2]))).toBe(true);
  });

  it('pairs off the members of a Set one to one', () => {
    expect(equal(new Set([[1], [1], [2]]), new Set([[1], [2], [2]]))).toBe(false);
  });

  it('does not keep what it assumed while it tried the wrong partner', () => {
    const [one, two] = [{ n: 1 }, { n: 2 }];
    const a = [[one], new Set([one, { n: 2 }])];
    const b = [[two], new Set([two, { n: 1 }])];
    expect(equal(a, b)).toBe(false);
  });

  it('compares values from another realm', () => {
    const source = `({ list: [1], at: new Date(5), map: new Map([[1, new Set([/a/g])]]),
      error: new RangeError('x'), bytes: new Uint8Array([1]), buffer: new ArrayBuffer(2) })`;
    const local = new Function(`return ${source}`)();
    expect(equal(runInNewContext(source), local)).toBe(true);
    expect(equal(deepCopy(runInNewContext(source)), local)).toBe(true);
    expect(equal(runInNewContext(source.replace('Date(5)', 'Date(6)')), local)).toBe(false);
  });

  it('equates a Date made under fake timers with a real one', () => {
    const real = new Date(5);
    vi.useFakeTimers();
    const fake = new Date(5);
    vi.useRealTimers();
    expect(equal(real, fake)).toBe(true);
  });

  it('sees a change to a Date inside a frozen object that it has compared before', () => {
    const [a, b] = [0, 0].map((time) => Object.freeze({ at: new Date(time) }));
    expect(equal(a, b)).toBe(true);
    a.at.setTime(1);
    expect(equal(a, b)).toBe(false);
  });

  it('never looks inside a part that both sides share', () => {
    const shared = {
      get trap() {
        throw new Error('looked inside');
      },
    };
    expect(equal({ rows: [shared, { n: 1 }] }, { rows: [shared, { n: 1 }] })).toBe(true);
  });

  it('compares a draft by its present value', () => {
    produce({ rows: [{ n: 1 }] }, (draft) => {
      draft.rows[0].n = 2;
      expect(equal(draft, { rows: [{ n: 2 }] })).toBe(true);
    });
  });

  it.each([
    ['functions', () => () => {}],
    ['promises', () => Promise.resolve()],
    ['WeakMaps', () => new WeakMap()],
    ['Blobs', () => new Blob(['a'])],
    ['signals', () => new AbortController().signal],
    ['iterators', () => [].values()],
    ['generators', () => (function* () {})()],
  ])('equates %s only with themselves, and shares them in a copy', (_, make) => {
    const value = make();
    expect(equal({ value }, { value })).toBe(true);
    expect(equal({ value }, { value: make() })).toBe(false);
    expect(deepCopy({ value }).value).toBe(value);
  });

  it('handles a list 30,000 deep, and a graph in which everything points to everything', () => {
    const list = (last) => Array.from({ length: 30_000 }).reduce((next) => ({ next }), last);
    expect(equal(deepCopy(list(1)), list(1))).toBe(true);
    expect(equal(list(1), list(2))).toBe(false);

    const people = Array.from({ length: 40 }, (_, id) => ({ id }));
    for (const person of people) person.friends = [...people];
    expect(equal(deepCopy(people), people)).toBe(true);
  });

  it('agrees with vitest on generated values', () => {
    const anything = fc.anything({
      withMap: true,
      withSet: true,
      withDate: true,
      withBigInt: true,
      withTypedArray: true,
    });
    fc.assert(
      fc.property(fc.clone(anything, 2), ([a, b]) => {
        expect(equal(a, b)).toBe(true);
        expect(deepCopy(a)).toStrictEqual(b);
      }),
      { seed: 1, numRuns: 200 },
    );
    const small = fc.jsonValue({ maxDepth: 2 });
    fc.assert(
      fc.property(small, small, (a, b) => {
        if (equal(a, b))
          expect(JSON.parse(JSON.stringify(a))).toEqual(JSON.parse(JSON.stringify(b)));
        else expect(a).not.toEqual(b);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('a class with #private fields', () => {
  class Secret {
    #value;
    constructor(value) {
      this.#value = value;
    }
    get value() {
      return this.#value;
    }
  }

  it('equals only itself, also through a subclass', () => {
    class Sub extends Secret {}
    const secret = new Secret(1);
    expect(equal([secret], [secret])).toBe(true);
    expect(equal(new Secret(1), new Secret(2))).toBe(false);
    expect(equal(new Sub(1), new Sub(2))).toBe(false);
  });

  it('is recognised after a compiler has moved its fields into a WeakMap', () => {
    const values = new WeakMap();
    class Lowered {
      constructor(value) {
        values.set(this, value);
      }
    }
    expect(equal(new Lowered(1), new Lowered(2))).toBe(false);
  });

  it('is not confused with one that has only private methods, statics or a colour', () => {
    class Open {
      static #made = 0;
      colour = '#fff';
      constructor() {
        Open.#made = Open.#made + this.#step();
      }
      #step() {
        return 1;
      }
    }
    expect(equal(new Open(), new Open())).toBe(true);
  });

  it('can supply its own equality, which may meet a cycle', () => {
    class Link {
      #name;
      #next = this;
      constructor(name) {
        this.#name = name;
      }
      [customEqual](other) {
        return this.#name === other.#name && equal(this.#next, other.#next);
      }
    }
    expect(equal(new Link('a'), new Link('a'))).toBe(true);
    expect(equal(new Link('a'), new Link('b'))).toBe(false);
    expect(equal(new Link('a'), {})).toBe(false);
    expect(equal({}, new Link('a'))).toBe(false);
  });
});
