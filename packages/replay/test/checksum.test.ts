import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode, encode } from '@detent/codec/internal';
import { Checksum } from '../src/checksum';

const sumOf = (value) => new Checksum(value).value;
const anything = fc.anything({
  key: fc.constantFrom('a', 'b', '__proto__'),
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withNullPrototype: true,
});

it('is the same after an update as if it were worked out afresh', () => {
  const holding = (part) => ({ rows: [0, { part }], other: 1 });
  fc.assert(
    fc.property(anything, anything, (before, after) => {
      const checksum = new Checksum(holding(before));
      checksum.update(['rows', 1, 'part'], before, after);
      expect(checksum.value).toBe(sumOf(holding(after)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('is the same for a value that has been through a log', () => {
  fc.assert(
    fc.property(anything, (value) => sumOf(decode(encode(value))) === sumOf(value)),
    { seed: 1, numRuns: 300 },
  );
});

it('ignores the order of keys and the stack of an error', () => {
  const [first, second] = [new Error('no'), new Error('no')];
  expect(sumOf({ a: 1, b: first })).toBe(sumOf({ b: second, a: 1 }));
});

it('tells apart values that are nearly the same', () => {
  // prettier-ignore
  const values = [
    0, -0, '0', 0n, 0.5, null, 'null', undefined, false, NaN, '', [], {}, [undefined], [[]],
    { a: undefined }, [1, 2], [2, 1], { 0: 1, 1: 2 }, new Set([1, 2]), new Map([[1, 2]]),
    [[1, 2], [3, 4]], [[1, 3], [2, 4]], new Date(0), new Date(1), Uint8Array.of(1), Int8Array.of(1),
    Uint8Array.of(2), new Error('a'), new Error('b'), new TypeError('a'), /a/, /a/g,
  ];
  expect(new Set(values.map(sumOf)).size).toBe(values.length);
});

it('does not look into what an edit left alone', () => {
  const untouchable = new Proxy({}, { ownKeys: () => expect.fail('visited') });
  const checksum = new Checksum([{}, 1]);
  checksum.update([], [untouchable, 1], [untouchable, 2]);
  expect(checksum.value).toBe(sumOf([{}, 2]));
});

it('follows a long, frozen list through one edit after another', () => {
  const edits = fc.array(
    fc.tuple(fc.nat(75), fc.nat(2), fc.array(fc.constantFrom(0, -0, NaN, 'a'))),
  );
  const holds = fc.property(edits, (splices) => {
    let list = Object.freeze(Array(70).fill(0));
    const checksum = new Checksum(list);
    for (const [at, count, items] of splices) {
      const next = Object.freeze(list.toSpliced(at, count, ...items));
      checksum.update([], list, next);
      list = next;
    }
    return checksum.value === sumOf(list);
  });
  fc.assert(holds, { seed: 1 });
});
