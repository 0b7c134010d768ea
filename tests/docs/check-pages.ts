import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { compileBlocks } from './compile-blocks';
import { brokenLinks } from './links';
import { type Problem, readPage } from './page';
import { runBlocks } from './run-blocks';
import { type Finding, type Origins, writeBlocks } from './write-blocks';

/** A page, and the tests of its examples that would teach its reader nothing, if it has any. */
function withCompanion(path: string): string[] {
  const companion = join(import.meta.dirname, 'companions', basename(path));
  return existsSync(companion) ? [path, companion] : [path];
}

/** Gives each page's problems as `page:line: message`. The pages are named from `root`. */
export async function checkPages(root: string, names: string[]): Promise<Map<string, string[]>> {
  // Inside this package, so that the blocks can import its dependencies.
  const scratch = join(import.meta.dirname, '.scratch');
  mkdirSync(scratch, { recursive: true });
  const folder = mkdtempSync(join(scratch, 'run-'));
  try {
    const origins: Origins = new Map();
    const problems = names.flatMap((name) =>
      withCompanion(join(root, name))
        .map(readPage)
        .flatMap((page) => [
          ...brokenLinks(page),
          ...writeBlocks(page, join(folder, name), origins),
        ]),
    );
    const modules = [...origins.keys()].filter((file) => /\.tsx?$/.test(file));
    const findings = [...compileBlocks(folder, modules), ...(await runBlocks(folder))];
    problems.push(...findings.map((finding) => inPage(finding, origins)));
    problems.sort((a, b) => a.line - b.line);

    const linesFor = (name: string) =>
      problems
        .filter(({ path }) => withCompanion(join(root, name)).includes(path))
        .map(({ path, line, message }) => `${relative(root, path)}:${line}: ${message}`);
    return new Map(names.map((name) => [name, [...new Set(linesFor(name))]]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function inPage({ file = '', line, message }: Finding, origins: Origins): Problem {
  const origin = origins.get(file);
  if (!origin) throw new Error(`A failure that belongs to no block: ${message}`);
  return { path: origin.path, line: line ?? origin.line, message };
}
