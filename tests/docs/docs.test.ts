import { globSync } from 'tinyglobby';
import { basename, join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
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

let problems: Map<string, string[]>;
beforeAll(async () => {
  problems = await checkPages(root, pages);
});

it.each(pages)('%s compiles, runs and links to what exists', (page) => {
  const found = problems.get(page)!;
  if (found.length > 0) expect.fail(`\n${found.join('\n\n')}`);
});
