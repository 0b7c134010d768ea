import { customEqual, equal } from 'detent';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diff } from '../src/diff/diff';

const marked = (expected, actual) =>
  diff(expected, actual)
    .split('\n')
    .slice(2)
    .filter((line) => /^[-+]/.test(line))
    .map((line) => line.replace(/ +/, ' '));

describe('a diff', () => {
  it('collapses the fields and rows that are the same, and keeps the id of a row', () => {
    const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, title: 'Milk', done: false }));
    const actual = { filter: 'all', rows: rows.with(7, { ...rows[7], done: true }) };
    expect(diff({ filter: 'all', rows }, actual)).toBe(
      [
        '- Expected',
        '+ Actual',
        '',
        '  {',
        '    rows: [',
        '      ... 7 unchanged',
        '      {',
        '        id: 7,',
        '-       done: false,',
        '+       done: true,',
        '        ... 1 unchanged',
        '      },',
        '      ... 9992 unchanged',
        '    ],',
        '    ... 1 unchanged',
        '  }',
      ].join('\n'),
    );
  });

  it.each([
    [[1, 2, 3], [1, 3], ['- 2,']],
    [{}, { a: undefined }, ['+ a: undefined,']],
    [new Map([['a', 1]]), new Map([['a', 2]]), ["- 'a' => 1,", "+ 'a' => 2,"]],
    [new Set([1, { n: 1 }]), new Set([1, { n: 2 }]), ['- n: 1,', '+ n: 2,']],
    [new Error('a', { cause: 1 }), new Error('a', { cause: 2 }), ['- cause: 1,', '+ cause: 2,']],
    [new Uint8Array([1, 2]).buffer, new Uint8Array([1, 3]).buffer, ['- 2,', '+ 3,']],
    [new URL('a:b'), new URL('a:c'), ["- v: new URL('a:b'),", "+ v: new URL('a:c'),"]],
    [/a/g, /a/i, ['- v: /a/g,', '+ v: /a/i,']],
    ['a b', 'a\u00a0b', ["- v: 'a b',", "+ v: 'a\\u00a0b',"]],
    ['\u00e9', 'e\u0301', ["- v: '\\u00e9',", "+ v: 'e\\u0301',"]],
    ['', '\u001b[2J\n', ["- v: '',", "+ v: '\\u001b[2J\\n',"]],
  ])('shows where %o and %o differ', (expected, actual, lines) => {
    expect(marked({ v: expected }, { v: actual })).toEqual(lines);
  });

  it.each([
    [{ a: 1, b: 2, c: 3 }, { b: 2, a: 1, c: 3 }, ['- a: 1,', '+ a: 1,']],
    [new Set([0, 1, 2]), new Set([0, 2, 1]), ['- 1,', '+ 1,']],
    [
      new Map(Object.entries({ a: 1, b: 2 })),
      new Map(Object.entries({ b: 2, a: 1 })),
      ["- 'a' => 1,", "+ 'a' => 1,"],
    ],
  ])('shows the order of %o when nothing else differs', (expected, actual, lines) => {
    const within = (value, n = 1) => ({ n, rows: [{}, new Map([['k', value]])] });
    expect(marked(within(expected), within(actual))).toEqual(lines);
    expect(marked(within(expected), within(actual, 2))).toEqual(['- n: 1,', '+ n: 2,']);
  });

  it('says why two values that print alike are unequal', () => {
    const makeClass = () => class Twin {};
    class Secret {
      #value = 1;
      get value() {
        return this.#value;
      }
    }
    class Fussy {
      [customEqual]() {
        return false;
      }
    }
    const why = (make) => marked([make()], [make()])[1];
    expect(why(() => () => {})).toBe('+ [a function], // another function: it equals only itself');
    expect(why(() => new WeakMap())).toContain('another WeakMap: it equals only itself');
    expect(why(() => new (makeClass())())).toContain('another class that is also named Twin');
    expect(why(() => new Secret())).toMatch(
      /Secret { value: 1 }.*#private fields.*\[customEqual\]/,
    );
    expect(why(() => new Fussy())).toContain("says Fussy's [customEqual] method");
  });

  it('ends on a cycle, on a very deep value and on a very long one', () => {
    const ring = (n) => {
      const node = { n };
      return Object.assign(node, { self: node });
    };
    expect(marked(ring(1), ring(2))).toEqual(['- n: 1,', '+ n: 2,']);

    const chain = (last) => Array.from({ length: 200 }).reduce((next) => ({ next }), last);
    expect(diff(chain(1), chain(2))).toContain('differs deeper down');

    const long = diff(
      [],
      Array.from({ length: 5_000 }, (_, id) => ({ id })),
    );
    expect(long.split('\n').length).toBeLessThan(200);
    expect(long).toContain('only the first 150 lines');
  });

  it('marks a line for any two generated values that are unequal', () => {
    const anything = fc.anything({
      withMap: true,
      withSet: true,
      withDate: true,
      withTypedArray: true,
      maxDepth: 2,
    });
    fc.assert(
      fc.property(anything, anything, (a, b) => equal(a, b) || marked(a, b).length > 0),
      { seed: 1, numRuns: 500 },
    );
  });
});
