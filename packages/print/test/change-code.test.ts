import { deepCopy, equal } from 'detent';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { changeCode, closureCode } from '../src/code/change-code';

class Point {
  constructor(x) {
    this.x = x;
  }
}
class HttpError extends Error {
  constructor(status) {
    super(`HTTP ${status}`);
    this.status = status;
  }
}
class Tags extends Set {}

/** The code for a change, once it has been run and found to make that change. */
function codeFor(before, after, options) {
  const { lines, gaps } = changeCode(before, after, options);
  expect(gaps).toEqual([]);
  const state = deepCopy(before);
  const make = new Function('Point', 'HttpError', 'Tags', `return ${closureCode(lines, options)}`);
  make(Point, HttpError, Tags)(state);
  expect(equal(state, after), lines.join('\n')).toBe(true);
  return lines.join('\n');
}

const row = (id, done = false) => ({ id, done });
const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((id) => row(id));

describe('the code for a change', () => {
  it.each([
    [{ n: 1 }, { n: 2 }, 's.v.n = 2;'],
    [{ n: 1, m: 1 }, { m: 1 }, 'delete s.v.n;'],
    [{}, { 'first name': undefined }, "s.v['first name'] = undefined;"],
    [null, { n: 1 }, 's.v = { n: 1 };'],
    [{ case: 'a', state: 1 }, { case: 'b', state: 1 }, "s.v = { case: 'b', state: 1 };"],
    [{ status: 'loading' }, { status: 'ok', n: 1 }, "s.v = { status: 'ok', n: 1 };"],
    [[], [a], "s.v.push({ id: 'a', done: false });"],
    [[a], [a, b], "s.v.push({ id: 'b', done: false });"],
    [[a], [b, a], "s.v.unshift({ id: 'b', done: false });"],
    [[a, c], [a, b, c], "s.v.splice(1, 0, { id: 'b', done: false });"],
    [[a, b, c], [a, c], 's.v.splice(1, 1);'],
    [[a, b], [a], 's.v.pop();'],
    [[a, b], [], 's.v = [];'],
    [[a], [row('a', true)], 's.v[0].done = true;'],
    [[a, b, c], [b, row('c', true)], 's.v.splice(0, 1);\ns.v[1].done = true;'],
    [[a, b, c, d], [b, c, a, d], 's.v.splice(2, 0, ...s.v.splice(0, 1));'],
    [[a, b, c, d], [a, d, b, c], 's.v.splice(1, 0, ...s.v.splice(3, 1));'],
    [[a, b, c], [c, b, a], 's.v.reverse();'],
    [[1, 2], [3], 's.v = [3];'],
    [[1, 2], [1, 3], 's.v[1] = 3;'],
    [new Set([1, 2]), new Set([2, 3]), 's.v.delete(1);\ns.v.add(3);'],
    [new Set([a]), new Set(), 's.v = new Set();'],
    [new Map([[1, 1]]), new Map([[2, [1]]]), 's.v.delete(1);\ns.v.set(2, [1]);'],
    [null, new Map([['a', new Set([1n])]]), "s.v = new Map([['a', new Set([1n])]]);"],
    [new Date(0), new Date(1000), "s.v = new Date('1970-01-01T00:00:01.000Z');"],
    [null, [new Date(NaN), -0, Infinity], 's.v = [new Date(NaN), -0, Infinity];'],
    [null, [/a\/b/gi, new URL('a:b')], "s.v = [/a\\/b/gi, new URL('a:b')];"],
    [null, new Uint8Array([1]).buffer, 's.v = new Uint8Array([1]).buffer;'],
    [null, Buffer.from([1]), 's.v = Buffer.from([1]);'],
    [null, new TypeError('no', { cause: 1 }), "s.v = new TypeError('no', { cause: 1 });"],
    [new Point(1), new Point(2), 's.v = Object.assign(Object.create(Point.prototype), { x: 2 });'],
  ])('from %j to %j is %s', (before, after, code) => {
    expect(codeFor({ v: before }, { v: after })).toBe(code);
  });

  it('rebuilds subclasses and the rarer built-in types, and names the classes it needs', () => {
    const v = [
      new HttpError(404),
      new Tags(['a']),
      Object.assign(new Error('no'), { code: 'x', name: 'Refusal' }),
      new AggregateError([new Error('a')], 'all'),
      new DOMException('stopped', 'AbortError'),
      new DataView(new ArrayBuffer(1)),
      new Headers({ a: 'b' }),
      new RegExp('\u200b'),
      Object(1),
      { [Symbol.for('key')]: Symbol.for('value') },
    ];
    codeFor({}, { v });
    expect(changeCode({}, { v }).classes).toEqual(['HttpError', 'Tags']);
  });

  it('is empty when nothing changed', () => {
    expect(changeCode({ rows: [a] }, { rows: [row('a')] }).lines).toEqual([]);
  });

  it('touches one row among 10,000', () => {
    const rows = Array.from({ length: 10_000 }, (_, id) => row(id));
    expect(codeFor({ rows }, { rows: rows.with(5, row(5, true)).toSpliced(9_000, 1) })).toBe(
      's.rows[5].done = true;\ns.rows.splice(9000, 1);',
    );
    expect(codeFor({ rows }, { rows: [...rows.slice(1), rows[0]] })).toBe(
      's.rows.splice(9999, 0, ...s.rows.splice(0, 1));',
    );
  });

  it('is right for a long list that is shuffled, and gives up on what is too large to read', () => {
    const list = (length, step) => Array.from({ length }, (_, n) => (n * step) % 251);
    codeFor({ v: list(5_000, 7) }, { v: list(5_001, 11) });
    expect(changeCode({}, { v: new Uint8Array(1e6) }).gaps).toEqual(['a value too large to write']);
    const tree = (leaf) =>
      Array.from({ length: 40 }).reduce((twin) => ({ a: twin, b: twin }), leaf);
    expect(changeCode(tree(1), tree(2)).gaps).toEqual(['a change too large to write']);
  });

  it('breaks a long line, in the style that it is given', () => {
    const after = { rows: [{ title: 'A long title', tags: ['x'] }] };
    expect(
      codeFor({ rows: [] }, after, { quote: '"', indent: '\t', semicolon: '', width: 30 }),
    ).toBe('s.rows.push({\n\ttitle: "A long title",\n\ttags: ["x"],\n})');
  });

  it('keeps users’ text as text', () => {
    const text = '\'"`${x}\\ */ \n\u2028\u001b[31m\u202e\ud800 é😀';
    const code = codeFor({ v: {} }, { v: { [text]: text } }, { width: 500 });
    expect(code).toMatch(/^[ -~é😀]+$/u);
    expect(codeFor({ v: {} }, { v: JSON.parse('{"__proto__":1}') })).toBe(
      "s.v = { ['__proto__']: 1 };",
    );
  });

  it('says what no code can rebuild', () => {
    class Secret {
      #value = 1;
      read = () => this.#value;
    }
    const loop = {};
    loop.self = loop;
    const { gaps, lines } = changeCode({}, { v: [() => {}, new Secret(), loop, Symbol('*/')] });
    expect(gaps).toEqual([
      'a function',
      'a Secret, which has #private fields',
      'a circular reference',
      'the symbol */',
    ]);
    expect(() => new Function('s', lines.join('\n'))).not.toThrow();
  });

  it('edits an instance in place where the closure gets a copy', () => {
    expect(
      codeFor(new Point(new Point(1)), new Point(new Point(2)), { editsInstances: true }),
    ).toBe('s.x.x = 2;');
  });

  it('makes the change for generated values and generated edits of a list', () => {
    const anything = fc.anything({
      withMap: true,
      withSet: true,
      withDate: true,
      withBigInt: true,
      withTypedArray: true,
      withSparseArray: false,
      withNullPrototype: true,
      maxDepth: 3,
    });
    const rows = fc.array(fc.oneof(fc.nat(3), fc.record({ id: fc.nat(5), done: fc.boolean() })));
    for (const value of [anything, rows, fc.shuffledSubarray([a, b, c, d])]) {
      fc.assert(
        fc.property(value, value, (before, after) => void codeFor({ v: before }, { v: after })),
        { seed: 1, numRuns: 300 },
      );
    }
  });
});
