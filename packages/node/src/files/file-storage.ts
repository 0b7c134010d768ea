import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Persistence } from '@detent/saved';
import { beforeExit } from '../process/before-exit';
import { absolutePath } from './absolute-path';
import { fileName } from './file-name';
import { patiently } from './patiently';
import { watchFile } from './watch-file';
import { removeLeftovers, writeAtomically } from './write-atomically';

/**
 * Keeps saved state in a folder, as one JSON file for each key. The folder is made when it is
 * needed. Writes are atomic, and those that are waiting are made before the process ends.
 */
export function fileStorage(folder: string | URL): Persistence {
  const root = absolutePath(folder);
  const locate = (key: string): string => join(root, fileName(key));
  let tidied = false;

  return {
    indent: 2,
    locate,
    beforeExit,
    read(key) {
      try {
        return readFileSync(locate(key));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      }
    },
    write(key, contents) {
      if (!tidied) removeLeftovers(root);
      tidied = true;
      writeAtomically(locate(key), contents);
    },
    remove: (key) => patiently(() => rmSync(locate(key), { force: true })),
    watch: (key, onChange) => watchFile(locate(key), onChange),
  };
}
