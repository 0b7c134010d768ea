import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { TestProject } from 'vitest/node';
import { packedTarball } from '../package/user-project';

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string;
  }
}

/** The matrix's global set-up: packs the present build, once for all files. */
export async function setup(project: TestProject): Promise<() => void> {
  const tarball = await packedTarball();
  project.provide('tarball', tarball);
  return () => rmSync(dirname(tarball), { recursive: true, force: true });
}
