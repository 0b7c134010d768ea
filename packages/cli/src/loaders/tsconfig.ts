import { writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { nearestFile } from '@detent/node/internal';
import { temporaryFolder } from './temporary-folder';

const USUAL = 'tsconfig.json';

/** The file from which jiti is to take the import paths of `source`: the one named, or the nearest. */
export function tsconfigFor(source: string, named: string | undefined): string | undefined {
  // Vite's templates keep the app's settings in the first, and only references in the second.
  const path = named ?? nearestFile(dirname(source), ['tsconfig.app.json', USUAL]);
  if (!path || basename(path) === USUAL) return path;

  // jiti 2.7 reads only a file of the usual name, so it gets one that extends this one.
  const folder = temporaryFolder();
  writeFileSync(join(folder, USUAL), JSON.stringify({ extends: path }));
  return join(folder, USUAL);
}
