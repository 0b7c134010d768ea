import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nearestFile } from '@detent/node/internal';
import { createJiti } from 'jiti';

export interface ViteProject {
  /** Where its people run `vite`. */
  readonly folder: string;
  /** Imports from the project's own copy, such as `vite` or `vite/module-runner`. */
  import<Module>(entry: string): Promise<Module>;
}

const CONFIGS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((ending) => `vite.config.${ending}`);

/** The project of the file or, as for a package that an app in a workspace uses, of this folder. */
export function viteProjectOf(file: string): ViteProject | undefined {
  const folder = folderWithVite(dirname(file)) ?? folderWithVite(process.cwd());
  if (!folder) return undefined;
  const resolver = createJiti(join(folder, 'package.json'));
  if (!resolver.esmResolve('vite', { try: true })) return undefined;
  return { folder, import: (entry) => import(resolver.esmResolve(entry)) };
}

/** It looks no higher than the package. That Vite is installed says nothing: vitest brings it. */
function folderWithVite(start: string): string | undefined {
  const found = nearestFile(start, [...CONFIGS, 'package.json']);
  if (!found) return undefined;
  const usesVite = !found.endsWith('.json') || /"vite"\s*:/.test(readFileSync(found, 'utf8'));
  return usesVite ? dirname(found) : undefined;
}
