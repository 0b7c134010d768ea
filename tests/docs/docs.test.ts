import { globSync } from 'tinyglobby';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { checkPages } from './check-pages';

const root = join(import.meta.dirname, '../..');
const manual = globSync(['README.md', 'docs/**/*.md', '!docs/api.md'], { cwd: root }).sort();

// DOCS=probes checks one page, and DOCS=probes,explorer two.
const picked = process.env.DOCS?.split(',').filter(Boolean) ?? [];
const pages = picked.length > 0 ? picked.map(pageCalled) : manual;

function pageCalled(name: string): string {
  const page = manual.find((page) => basename(page, '.md') === basename(name, '.md'));
  if (!page) throw new Error(`DOCS=${name} is none of the pages: ${manual.join(', ')}.`);
  return page;
}

// These go through the same run as the manual, to show that it would have found a fault.
const [good, bad] = ['good', 'bad'].map((name) => `tests/docs/fixtures/${name}.md`);
const samples = picked.length > 0 ? [] : [good, bad];

let problems: Map<string, string[]>;
beforeAll(async () => {
  problems = await checkPages(root, [...pages, ...samples]);
});

it.each(pages)('%s compiles, runs and links to what exists', (page) => {
  const found = problems.get(page)!;
  if (found.length > 0) expect.fail(`\n${found.join('\n\n')}`);
});

describe.runIf(samples.length > 0)('the check of the manual', () => {
  it('passes a page whose blocks import each other, read a file and render', () => {
    expect(problems.get(good)).toEqual([]);
  });

  it('points to the line of each fault', () => {
    expect(
      problems.get(bad).map((problem) => problem.split('\n')[0].replace(bad, 'bad.md')),
    ).toEqual([
      'bad.md:3: The link to missing.md leads to no file.',
      'bad.md:4: The link to good.md#missing leads to no heading.',
      "bad.md:7: TS2322: Type 'string' is not assignable to type 'number'.",
      'bad.md:12: Error: thrown on load',
      'bad.md:19: AssertionError: expected 2 to be 3 // Object.is equality',
      'bad.md:23: An earlier block is also called sum.test.ts.',
      'bad.md:27: The test "is skipped" did not run.',
      'bad.md:27: Error: never handled',
      'bad.md:37: Mark this block `ts`, so that it is checked.',
    ]);
  });
});
