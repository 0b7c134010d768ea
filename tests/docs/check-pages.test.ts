import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { checkPages } from './check-pages';

describe.skipIf(process.env.DOCS)('the check of the manual', () => {
  let problems;
  beforeAll(async () => {
    problems = await checkPages(join(import.meta.dirname, 'fixtures'), ['good.md', 'bad.md']);
  });

  it('passes a page whose blocks import each other, read a file and render', () => {
    expect(problems.get('good.md')).toEqual([]);
  });

  it('points to the line of each fault', () => {
    expect(problems.get('bad.md').map((problem) => problem.split('\n')[0])).toEqual([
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
