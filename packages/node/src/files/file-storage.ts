import { mkdirSync, readFileSync, rmSync, watch } from 'node:fs';
import { join } from 'node:path';
import type { Persistence } from '@detent/saved';

// An editor saves in steps, between which the file is empty or gone.
import { beforeExit } from '../process/before-exit';
import { absolutePath } from './absolute-path';
import { fileName } from './file-name';
import { removeLeftovers, writeAtomically } from './write-atomically';
const SETTLE_MS = 50;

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
    remove: (key) => rmSync(locate(key), { force: true }),
    watch(key, onChange) {
      let settling: NodeJS.Timeout | undefined;
      const notice = (): void => {
        // Not put off by later changes, or a steady writer would never be heard.
        settling ??= setTimeout(() => ((settling = undefined), onChange()), SETTLE_MS);
      };
      mkdirSync(root, { recursive: true });
      // The folder is watched because each write puts a new file in the old one's place.
      const watcher = watch(root, (_, name) => (!name || name === fileName(key)) && notice());
      watcher.on('error', notice);
      return () => {
        clearTimeout(settling);
        watcher.close();
      };
    },
  };
}
