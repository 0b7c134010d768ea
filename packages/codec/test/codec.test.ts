import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { decode } from '../src/decode';
import { encode } from '../src/encode';

const stored = (value, classes?) => JSON.parse(JSON.stringify(encode(value, { classes })));
const roundTrip = (value, classes?) => decode(stored(value, classes), { classes });
const failure = (code, path) => expect.objectContaining({ code, path });
const nest = (depth, wrap, core: unknown = undefined) =>
  Array.from({ length: depth }).reduce(wrap, core);

class Point {
  constructor(
    public x,
    public at = new Date(0),
  ) {}
}
class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}
class HttpError extends Error {
  name = 'HttpError';
  status = 404;
}
const classes = {
  Point,
  HttpError,
  Money: { type: Money, encode: (money) => money.cents, decode: (cents) => new Money(cents) },
};

describe('a stored value', () => {
  it.each([
    ['undefined', { a: undefined }],
    ['special numbers', [NaN, Infinity, -Infinity, -0, 0, -(10n ** 30n)]],
    ['dates', [new Date(5), new Date(NaN), new Date(-8.64e15)]],
    ['collections', new Map<unknown, unknown>([[{ a: 1 }, new Set([1n, [undefined]])]])],
    ['binary data', [Float64Array.of(1.5, -0), BigInt64Array.of(-1n), new ArrayBuffer(3)]],
    ['part of a buffer', [Uint16Array.of(1, 2, 3).subarray(1), Buffer.from('héllo')]],
    ['a URL and a RegExp', [new URL('https://example.com/a?b#c'), /a\/[/]b/giu]],
    ['holes', Object.assign(new Array(3), { 1: 'a' })],
    ['registered classes', new Point(new Point(1))],
  ])('keeps %s', (_, value) => {
    expect(roundTrip(value, classes)).toStrictEqual(value);
  });

  it('is the same JSON if it is plain data', () => {
    const value = { a: [1, 'two', null, { b: true }], $ref: '#', $date: 5 };
    expect(stored(value)).toEqual(value);
  });

  it('keeps an error’s type, message, stack, cause and fields', () => {
    const error = Object.assign(new TypeError('no', { cause: new RangeError('why') }), { code: 7 });
    const copy = roundTrip(error) as typeof error;
    expect(copy).toBeInstanceOf(TypeError);
    expect([copy.message, copy.stack, { ...copy }]).toEqual(['no', error.stack, { code: 7 }]);
    expect(copy.cause).toBeInstanceOf(RangeError);
    expect(roundTrip(new AggregateError([new Error('a')], 'b'))).toMatchObject({
      message: 'b',
      errors: [{ message: 'a' }],
    });
    const aborted = roundTrip(new DOMException('stop', 'AbortError'));
    expect(aborted).toBeInstanceOf(DOMException);
    expect(aborted).toMatchObject({ name: 'AbortError', message: 'stop' });
  });

  it('keeps the class of an error only if it is registered', () => {
    expect(roundTrip(new HttpError('gone'), classes)).toBeInstanceOf(HttpError);
    const plain = roundTrip(new HttpError('gone'));
    expect(Object.getPrototypeOf(plain)).toBe(Error.prototype);
    expect(plain).toMatchObject({ name: 'HttpError', message: 'gone', status: 404 });
  });

  it('keeps private fields through the class’s own functions', () => {
    expect((roundTrip(new Money(5n), classes) as Money).cents).toBe(5n);
  });

  it('may hold a Date that was made under fake timers', () => {
    vi.useFakeTimers({ now: 5 });
    onTestFinished(() => void vi.useRealTimers());
    expect(stored(new Date())).toEqual({ $detent: 'Date', value: '1970-01-01T00:00:00.005Z' });
  });

  it('may come from another realm', () => {
    const value = runInNewContext('({ a: [new Date(1), new Map([[1, new Set()]])] })');
    expect(roundTrip(value)).toStrictEqual({ a: [new Date(1), new Map([[1, new Set()]])] });
  });

  it('keeps data that looks like a tag, or like a prototype, as data', () => {
    const lookAlike = stored([new Date(0), undefined, { $detent: 'Object', value: [] }]);
    expect(roundTrip(lookAlike)).toStrictEqual(lookAlike);
    const text = '{"__proto__":{"admin":true},"constructor":1,"toJSON":2}';
    const copy = roundTrip(JSON.parse(text));
    expect(JSON.stringify(copy)).toBe(text);
    expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
  });

  it('can be anything', () => {
    const anything = fc.anything({
      key: fc.oneof(fc.string(), fc.constantFrom('$detent', '__proto__', 'value')),
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withNullPrototype: true,
      withUnicodeString: true,
    });
    fc.assert(
      fc.property(anything, (value) => {
        expect(fc.stringify(roundTrip(value))).toBe(fc.stringify(value));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('may nest 500 levels and no more', () => {
    const deepest = nest(500, (inner) => new Map([[1, inner]]));
    expect(JSON.stringify(stored(roundTrip(deepest)))).toBe(JSON.stringify(stored(deepest)));
    const tooDeep = expect.objectContaining({ code: 'value-too-deep' });
    expect(() => encode([deepest])).toThrow(tooDeep);
    expect(() => decode(nest(100_000, (inner) => [inner], 1) as never)).toThrow(tooDeep);
  });
});

describe('encoding refuses, with its path,', () => {
  const cycle = { list: [] as unknown[] };
  cycle.list.push(cycle);

  it.each([
    ['a function', { rows: [{ 'on click': () => {} }] }, 'state.rows[0]["on click"]'],
    ['a symbol', new Map([['key', Symbol()]]), 'state.key'],
    ['a symbol as a key', { a: { [Symbol()]: 1 } }, 'state.a'],
    ['a cycle', cycle, 'state.list[0]'],
    ['a promise', [Promise.resolve()], 'state[0]'],
    ['an unregistered class', { at: new Point(1) }, 'state.at'],
    ['a subclass of Map', { a: new (class Cache extends Map {})() }, 'state.a'],
    ['a bare class with private fields', { price: new Money(1) }, 'state.price'],
  ])('%s', (_, value, path) => {
    expect(() => encode(value, { root: 'state', classes: { Money } })).toThrow(
      failure('unencodable-value', path),
    );
  });
});

describe('decoding', () => {
  it.each([
    { $detent: 'Temporal', value: '' },
    { $detent: 'Function', value: 'return 1' },
    { $detent: 'Error', type: 'Function', value: {} },
    { $detent: 'Date', value: '01/02/2024' },
    { $detent: 'Date', value: '2026-02-31T00:00:00Z' },
    { $detent: 'Date', value: '2026-01-02 03:04:05' },
    { $detent: 'BigInt', value: '' },
    { $detent: 'Map', value: [[1]] },
    { $detent: 'Int32Array', value: 'AA==' },
    { $detent: null },
  ])('refuses %j', (json) => {
    expect(() => decode({ a: json } as never)).toThrow(failure('undecodable-value', 'value.a'));
  });

  it.each(['2026-01-02 03:04:05Z', '2026-01-02T04:04:05+0100', '2026-01-01T22:04:05.000-05:00'])(
    'reads the date %s',
    (value) => {
      expect(decode({ $detent: 'Date', value })).toEqual(new Date(Date.UTC(2026, 0, 2, 3, 4, 5)));
    },
  );

  it.each(['Point', 'constructor', '__proto__'])('refuses the unlisted class %s', (name) => {
    expect(() => decode([{ $detent: 'class', name, value: {} }])).toThrow(
      failure('unknown-class', 'value[0]'),
    );
  });

  it('gives a value or a clear error for any JSON, and pollutes no prototype', () => {
    const word = fc.constantFrom(
      ...'Object Dictionary Map Set Error class Point HttpError Date RegExp URL Buffer'.split(' '),
      ...'hole number BigInt DOMException __proto__ constructor prototype toString'.split(' '),
    );
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        word,
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie('json'), { maxLength: 2 }),
        fc.dictionary(word, tie('json'), { maxKeys: 2 }),
        fc.record({ $detent: word, name: word, type: word, value: tie('json') }),
      ),
    }));
    const prototypes = [Object.prototype, Error.prototype, Point.prototype];
    const before = prototypes.map(Object.getOwnPropertyDescriptors);
    for (const sample of fc.sample(json, { seed: 1, numRuns: 5000 })) {
      try {
        decode(JSON.parse(JSON.stringify(sample)), { classes });
      } catch (error) {
        expect(error.code).toMatch(/^(undecodable-value|unknown-class)$/);
      }
    }
    expect(prototypes.map(Object.getOwnPropertyDescriptors)).toEqual(before);
  });
});

describe('the edges of the format', () => {
  it('counts depth, and not width', () => {
    const wide = Array.from({ length: 2000 }, () => ({ list: [new Set([1])] }));
    expect(roundTrip(wide)).toEqual(wide);
  });

  it('stores a BigInt of up to 100,000 digits, and refuses a longer one either way', () => {
    const longest = 10n ** 100_000n - 1n;
    expect(roundTrip(longest)).toBe(longest);
    expect(() => encode(longest + 1n)).toThrow(failure('unencodable-value', 'value'));
    expect(() => decode({ $detent: 'BigInt', value: `${longest}9` })).toThrow(
      failure('undecodable-value', 'value'),
    );
  });

  it.each([Array, Map, Set, Date, Uint8Array])('refuses a subclass of %o, by its name', (Base) => {
    class Special extends Base {}
    expect(() => encode(new Special())).toThrow('is an instance of Special');
  });

  it('gives back a Buffer and a DOMException as what they were', () => {
    const [bytes, error] = roundTrip([Buffer.from('hi'), new DOMException('Gone', 'AbortError')]);
    expect([Buffer.isBuffer(bytes), String(bytes)]).toEqual([true, 'hi']);
    expect(error).toBeInstanceOf(DOMException);
    expect([error.name, error.message]).toEqual(['AbortError', 'Gone']);
  });

  it.each([
    ['BigInt', '0x10'],
    ['BigInt', '1 '],
    ['number', 'NaNa'],
    ['number', '1-0'],
    ['RegExp', 'a/g'],
    ['RegExp', '/'],
    ['URL', null],
    ['Date', 0],
  ])('refuses the %s %j', (tag, value) => {
    expect(() => decode({ $detent: tag, value })).toThrow(failure('undecodable-value', 'value'));
  });
});
