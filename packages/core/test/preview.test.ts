import { expect, it } from 'vitest';
import { preview } from '../src/value/preview';

class Point {
  x = 1;
}

it.each([
  [[1n, -0, undefined, () => {}], '[1n, -0, undefined, [function]]'],
  [new Map([['a', new Set([1])]]), 'Map {"a" => Set {1}}'],
  [{ 'a b': {}, at: new Point() }, '{ "a b": {}, at: Point { x: 1 } }'],
  [[[[[[1]]]]], '[[[[…]]]]'],
  ['x'.repeat(201), `"${'x'.repeat(200)}…"`],
  [Array(23).fill(0), `[${'0, '.repeat(20)}… 3 more]`],
  [new Error('a\u001b[2J'), 'Error: a\\u001b[2J'],
])('shows value %# on one short line', (value, text) => {
  expect(preview(value)).toBe(text);
});
