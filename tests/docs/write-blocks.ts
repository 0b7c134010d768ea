import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Page, Problem } from './page';

/** Where each file came from: its page, and the line of its block. */
export type Origins = Map<string, Omit<Problem, 'message'>>;

/** A message about a written file. Its lines have the same numbers as in the page. */
export interface Finding {
  readonly file: string | undefined;
  readonly line?: number;
  readonly message: string;
}

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Writes a page's TypeScript blocks, and its other blocks that have a title, to one folder. */
export function writeBlocks(page: Page, folder: string, origins: Origins): Problem[] {
  const problems: Problem[] = [];
  for (const { language, title, code, line } of page.blocks) {
    const origin = { path: page.path, line };
    const isModule = language === 'ts' || language === 'tsx';
    if (language === 'typescript') {
      problems.push({ ...origin, message: 'Mark this block `ts`, so that it is checked.' });
    }
    if (!isModule && !title) continue;

    const file = join(folder, title ?? `line-${line}.${language}`);
    if (origins.has(file)) {
      problems.push({ ...origin, message: `An earlier block is also called ${title}.` });
      continue;
    }
    origins.set(file, origin);
    // The blank lines give the code the line numbers that it has in the page.
    write(file, `${isModule ? '\n'.repeat(line) : ''}${code}\n`);

    if (isModule && !/\.(test|d)\.tsx?$/.test(file)) {
      const loader = `${file}.test.${language === 'tsx' ? 'jsx' : 'js'}`;
      origins.set(loader, origin);
      write(loader, `${'\n'.repeat(line - 1)}it('loads', () => import('./${basename(file)}'));\n`);
    }
  }
  return problems;
}
