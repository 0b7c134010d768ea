import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { Finding } from './write-blocks';

const vitest = join(
  dirname(createRequire(import.meta.url).resolve('vitest/package.json')),
  'vitest.mjs',
);

/** Runs every test file in the folder, in one vitest process. */
export async function runBlocks(folder: string): Promise<Finding[]> {
  const config = join(import.meta.dirname, 'nested/vitest.config.ts');
  const exit = await promisify(execFile)(process.execPath, [vitest, 'run', '--config', config], {
    cwd: folder,
    maxBuffer: Infinity,
  }).catch((error: Error) => error);

  let findings: Finding[];
  try {
    findings = JSON.parse(readFileSync(join(folder, 'findings.json'), 'utf8'));
  } catch (error) {
    throw exit instanceof Error ? exit : error;
  }
  if (exit instanceof Error && findings.length === 0) throw exit;
  return findings;
}
