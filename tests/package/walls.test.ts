import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ESLint } from 'eslint';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

const root = join(import.meta.dirname, '../..');
const sources = globSync('packages/*/src/**/*.{ts,tsx}', { cwd: root, absolute: true });

/** What a file imports or passes on as values, leaving out what is only types. */
function valueImports(file) {
  const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), 'ESNext');
  return statements
    .filter((each) => each.moduleSpecifier && !(each.importClause ?? each).isTypeOnly)
    .map(({ moduleSpecifier: { text } }) => {
      const [, name, door = 'index'] = /^@detent\/([\w-]+)(?:\/(.+))?$/.exec(text) ?? [];
      const stem = name ? join(root, 'packages', name, 'src', door) : join(dirname(file), text);
      return sources.find((source) => source.replace(/\.tsx?$/, '') === stem);
    })
    .filter(Boolean);
}

function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) circles.push(trail.slice(trail.indexOf(file)));
    if (done.has(file)) return;
    done.add(file);
    for (const next of graph.get(file)) visit(next, [...trail, file]);
  }
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

it('has no files that import each other’s values in a circle', () => {
  const graph = new Map(sources.map((file) => [file, valueImports(file)]));
  const inCore = (path) => join(root, 'packages/core/src', path);
  expect(graph.get(inCore('store/store.ts'))).toContain(inCore('store/runtime.ts'));
  const circles = circlesIn(graph).map((files) => files.map((file) => relative(root, file)));
  expect(circles).toEqual([]);
});

describe('the linter', () => {
  const eslint = new ESLint({ cwd: root });
  async function refusals(filePath, specifier) {
    const [{ messages }] = await eslint.lintText(`export { x } from '${specifier}';`, { filePath });
    return messages.map(({ ruleId }) => ruleId);
  }

  it.each([
    ['packages/react/src/a.ts', '@detent/core/store/node'],
    ['packages/react/src/a.ts', '../../core/src/store/node'],
    ['packages/react/test/a.test.ts', '@detent/core/store/node'],
    ['packages/react/test/a.test.ts', '../../core/src/store/node'],
    ['packages/react/src/a.ts', '@detent/replay'],
    ['packages/core/src/value/a.ts', '../store/node'],
  ])('keeps %s from %s', async (file, specifier) => {
    expect(await refusals(file, specifier)).toEqual(['no-restricted-imports']);
  });

  it.each(['@detent/core', '@detent/core/internal'])('lets a package in by %s', async (door) => {
    expect(await refusals('packages/react/src/a.ts', door)).toEqual([]);
  });
});
