import { type FSWatcher, mkdirSync, statSync, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { clearInterval, clearTimeout, setInterval, setTimeout } from 'node:timers';

// An editor saves in steps, between which the file is empty or gone.
const SETTLE_MS = 50;
const POLL_MS = 250;

/**
 * Calls back when a file may have changed. Returns the way to stop.
 *
 * The system's notices are prompt, but miss the target of a link, a folder that was made again and
 * most network drives. So the file is also looked at now and then.
 */
export function watchFile(path: string, onChange: () => void): () => void {
  let seen = stampOf(path);
  let settling: NodeJS.Timeout | undefined;

  function notice(): void {
    // Not put off by later changes, or a steady writer would never be heard.
    settling ??= setTimeout(() => {
      settling = undefined;
      seen = stampOf(path);
      onChange();
    }, SETTLE_MS);
  }

  const watcher = watchFolderOf(path, notice);
  const polling = setInterval(() => stampOf(path) !== seen && notice(), POLL_MS);
  return () => {
    clearInterval(polling);
    clearTimeout(settling);
    watcher?.close();
  };
}

/** The folder, because each write puts a new file in the old one's place. */
function watchFolderOf(path: string, notice: () => void): FSWatcher | undefined {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const watcher = watch(
      dirname(path),
      (_, name) => (!name || name === basename(path)) && notice(),
    );
    return watcher.on('error', notice);
  } catch {
    // The system has run out of watches, or the folder is not ours to make.
    return undefined;
  }
}

function stampOf(path: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}
