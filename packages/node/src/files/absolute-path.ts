import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Fixed now, so that a later `process.chdir` does not move it. */
export function absolutePath(path: string | URL): string {
  return typeof path === 'string' ? resolve(path) : fileURLToPath(path);
}
