import type { Contents, Persistence } from './persistence';

/** A storage for tests and previews. Stores that share one behave as tabs do. */
export interface MemoryStorage extends Persistence {
  /** While true, each key reads as damaged, so `load` throws. Saves still work. */
  failToLoad: boolean;
  /** While true, each write fails, as on a full disk. */
  failToWrite: boolean;
  keys(): string[];
}

interface MemoryStorageOptions {
  /** What it holds at first, by key. */
  readonly entries?: Readonly<Record<string, Contents>>;
  readonly failToLoad?: boolean;
  readonly failToWrite?: boolean;
}

/** Keeps saved state in memory. It can be told to fail, at the start or in mid-test. */
export function memoryStorage({
  entries = {},
  failToLoad = false,
  failToWrite = false,
}: MemoryStorageOptions = {}): MemoryStorage {
  const held = new Map(Object.entries(entries));
  const watchers = new Set<(key: string) => void>();

  function change(key: string, contents?: Contents): void {
    if (storage.failToWrite) throw new Error('this memoryStorage is set to fail to write');
    if (contents === undefined) held.delete(key);
    else held.set(key, contents);
    for (const watcher of [...watchers]) watcher(key);
  }

  const storage: MemoryStorage = {
    failToLoad,
    failToWrite,
    keys: () => [...held.keys()],
    read: (key) => (storage.failToLoad ? 'failToLoad' : held.get(key)),
    write: change,
    remove: (key) => change(key),
    watch(key, onChange) {
      const watcher = (changed: string): void => void (changed === key && onChange());
      watchers.add(watcher);
      return () => watchers.delete(watcher);
    },
  };
  return storage;
}
