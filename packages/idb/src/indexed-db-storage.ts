import type { Persistence } from '@detent/saved';
import { Connection, type Database, STORE } from './connection';

/** Saved state in an IndexedDB database, with a copy in memory for `load` to read. */
export interface IndexedDbStorage extends Persistence {
  /** Lets go of the database, once the writes that have begun are done. */
  close(): void;
}

/**
 * Opens or makes a database, and reads it ahead so that `load` stays synchronous.
 *
 *     const storage = await indexedDbStorage('my-app');
 *     createStore(App, { dependencies: (d) => d.set(Persistence, storage) });
 */
export async function indexedDbStorage(name: string): Promise<IndexedDbStorage> {
  const connection = new Connection(name, () => catchUp());
  // Without one, as in jsdom, other tabs' writes are seen when this tab is next shown.
  const channel = globalThis.BroadcastChannel && new BroadcastChannel(`detent:${name}`);
  const committed = new Map<string, string | undefined>();
  /** The newest write to each key that has begun and not ended. */
  const writing = new Map<string, { text: string | undefined }>();
  const watchers = new Set<{ key: string; onChange: () => void }>();
  let closed = false;
  let hasToldOfDeletion = false;

  const refresh = (only?: string): Promise<void> =>
    connection.use(async (database) => {
      const { store, done } = database.transaction(STORE);
      const [keys, texts] = await Promise.all([store.getAllKeys(only), store.getAll(only), done]);
      if (only === undefined) committed.clear();
      else committed.delete(only);
      keys.forEach((key, at) => committed.set(key, texts[at]));
      hasToldOfDeletion = false;
      for (const { key, onChange } of [...watchers]) if ((only ?? key) === key) onChange();
    });

  async function change(key: string, text?: string): Promise<void> {
    // All that was saved has gone, which the app must hear of once. The next save starts afresh.
    if (connection.isDeleted && !hasToldOfDeletion) {
      hasToldOfDeletion = true;
      throw new Error('the database was deleted. The next save makes a new one');
    }
    const write = { text };
    writing.set(key, write);
    try {
      await connection.use((database) => commit(database, key, text));
    } finally {
      if (writing.get(key) === write) writing.delete(key);
    }
  }

  async function commit(database: Database, key: string, text?: string): Promise<void> {
    const announce = (): void => void (closed || channel?.postMessage(key));
    const transaction = database.transaction(STORE, 'readwrite', { durability: 'strict' });
    const { store } = transaction;
    const request = text === undefined ? store.delete(key) : store.put(text, key);
    // A page that is closing will not be there to commit, nor to tell the other tabs, later.
    transaction.commit?.();
    announce();
    await Promise.all([request, transaction.done]);
    committed.set(key, text);
    announce();
  }

  // If this read fails the copy is only stale, and a write would report what is wrong.
  const catchUp = (key?: string): void => void refresh(key).catch(() => {});
  // A tab that was frozen or in the back-forward cache has missed its messages.
  function onVisible(): void {
    if (document.visibilityState === 'visible' && !connection.isDeleted) catchUp();
  }

  function close(): void {
    closed = true;
    globalThis.document?.removeEventListener('visibilitychange', onVisible);
    channel?.close();
    connection.close();
  }

  channel?.addEventListener('message', ({ data }: MessageEvent<string>) => catchUp(data));
  globalThis.document?.addEventListener('visibilitychange', onVisible);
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
    cached: true,
    locate: (key) => `${name}/${key}`,
    watch(key, onChange) {
      const watcher = { key, onChange };
      watchers.add(watcher);
      return () => watchers.delete(watcher);
    },
    close,
  };
}

function unavailable(name: string, cause: unknown): Error {
  const message = `The IndexedDB database "${name}" cannot be opened: ${(cause as Error).message}`;
  return Object.assign(new Error(message, { cause }), { code: 'idb-unavailable' });
}
