import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The first of these files in `folder`, or else in the nearest folder above it that has one. */
export function nearestFile(folder: string, names: readonly string[]): string | undefined {
  const found = names.map((name) => join(folder, name)).find(existsSync);
  return found ?? (dirname(folder) === folder ? undefined : nearestFile(dirname(folder), names));
}
