import type { Persistence } from '@detent/saved';
import { type IDBPDatabase, openDB } from 'idb';

/** Saved state in an IndexedDB database, with a copy in memory for `load` to read. */
export interface IndexedDbStorage extends Persistence {
  /** Lets go of the database, once the writes that have begun are done. */
  close(): void;
}

const STORE = 'detent';

type Database = IDBPDatabase<{ [STORE]: { key: string; value: string } }>;

/**
 * Opens or makes a database, and reads it ahead so that `load` stays synchronous.
 *
 *     const storage = await indexedDbStorage('my-app');
 *     createStore(App, { dependencies: (d) => d.set(Persistence, storage) });
 */
export async function indexedDbStorage(name: string): Promise<IndexedDbStorage> {
  const database = await open(name);
  const channel = new BroadcastChannel(`detent:${name}`);
  const committed = new Map<string, string | undefined>();
  /** The newest write to each key that has begun and not ended. */
  const writing = new Map<string, { text: string | undefined }>();
  const watchers = new Set<{ key: string; onChange: () => void }>();
  let closed = false;

  async function refresh(only?: string): Promise<void> {
    const { store, done } = database.transaction(STORE);
    const [keys, texts] = await Promise.all([store.getAllKeys(only), store.getAll(only), done]);
    if (only === undefined) committed.clear();
    else committed.delete(only);
    keys.forEach((key, at) => committed.set(key, texts[at]));
    for (const { key, onChange } of [...watchers]) if ((only ?? key) === key) onChange();
  }

  async function change(key: string, text?: string): Promise<void> {
    const write = { text };
    const announce = (): void => void (closed || channel.postMessage(key));
    writing.set(key, write);
    try {
      const transaction = database.transaction(STORE, 'readwrite', { durability: 'strict' });
      const { store } = transaction;
      const request = text === undefined ? store.delete(key) : store.put(text, key);
      // A page that is closing will not be there to commit, nor to tell the other tabs, later.
      transaction.commit();
      announce();
      await Promise.all([request, transaction.done]);
      committed.set(key, text);
      announce();
    } finally {
      if (writing.get(key) === write) writing.delete(key);
    }
  }

  // If this read fails the copy is only stale, and a write would report what is wrong.
  const catchUp = (key?: string): void => void refresh(key).catch(() => {});
  // A tab that was frozen or in the back-forward cache has missed its messages.
  const onVisible = (): void => void (document.visibilityState === 'visible' && catchUp());

  function close(): void {
    closed = true;
    globalThis.document?.removeEventListener('visibilitychange', onVisible);
    channel.close();
    database.close();
  }

  channel.onmessage = ({ data }: MessageEvent<string>) => catchUp(data);
  globalThis.document?.addEventListener('visibilitychange', onVisible);
  // Whoever deletes the database would otherwise wait for as long as this tab is open.
  database.addEventListener('versionchange', close);
  try {
    await refresh();
  } catch (error) {
    close();
    throw unavailable(name, error);
  }

  return {
    read: (key) => (writing.has(key) ? writing.get(key)!.text : committed.get(key)),
    write: (key, contents) => change(key, contents as string),
    remove: (key) => change(key),
    locate: (key) => `${name}/${key}`,
    watch(key, onChange) {
      const watcher = { key, onChange };
      watchers.add(watcher);
      return () => watchers.delete(watcher);
    },
    close,
  };
}

async function open(name: string): Promise<Database> {
  try {
    const database: Database = await openDB(name, undefined, {
      upgrade: (made) => void made.createObjectStore(STORE),
    });
    if (database.objectStoreNames.contains(STORE)) return database;
    database.close();
    throw new Error('it belongs to other code. Choose another name.');
  } catch (error) {
    throw unavailable(name, error);
  }
}

function unavailable(name: string, cause: unknown): Error {
  const message = `The IndexedDB database "${name}" cannot be opened: ${(cause as Error).message}`;
  return Object.assign(new Error(message, { cause }), { code: 'idb-unavailable' });
}
