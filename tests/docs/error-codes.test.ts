import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, it } from 'vitest';

const root = join(import.meta.dirname, '../..');
const read = (patterns) =>
  globSync(patterns, { cwd: root, absolute: true }).map((path) => readFileSync(path, 'utf8'));
const captured = (texts, pattern) =>
  new Set(texts.flatMap((text) => [...text.matchAll(pattern)].map(([, found]) => found)));

// A code is a hyphenated string in the sources. These few such strings are something else.
const NOT_CODES =
  /^(fast-|immer-|jest-|my-app$|no-verify$|no-effects$|to-test$|line-break$|too-deep$)/;
const sources = read(['packages/*/src/**/*.ts', '!packages/eslint/**', '!packages/viewer/**']);

it('explains every error code in a table of the manual, and leads there from the page of errors', () => {
  const codes = [...captured(sources, /'([a-z]+(?:-[a-z]+)+)'/g)].filter(
    (code) => !NOT_CODES.test(code),
  );
  expect(codes).toContain('state-mismatch');

  const firstCells = [...captured(read(['docs/*.md']), /^\|([^|]+)\|[^|]+\|/gm)];
  const explained = captured(firstCells, /`([a-z-]+)`/g);
  expect(codes.filter((code) => !explained.has(code))).toEqual([]);

  const [index] = read(['docs/errors.md']);
  const isListed = (code) =>
    index.includes(`\`${code}\``) || index.includes(`\`${code.split('-')[0]}-…\``);
  expect(codes.filter((code) => !isListed(code))).toEqual([]);
});
