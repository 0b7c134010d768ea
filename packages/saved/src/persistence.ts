import { builtIn } from '@detent/core/internal';
import { memoryStorage } from './memory-storage';
import { hasPage, pageStorageArea } from './page';
import { webStorage } from './web-storage';

/** What a storage holds under a key: the text that Detent wrote, or a file's bytes. */
export type Contents = string | Uint8Array;

/** Where `stored` values are kept. Writes must take effect in the order in which they are made. */
export interface Persistence {
  /** Gives `undefined` if the key holds nothing. It sees a write as soon as that is made. */
  read(key: string): Contents | undefined;
  /** Replaces the contents whole, or fails and leaves them. Bytes come only from its own `read`. */
  write(key: string, contents: Contents): void | Promise<void>;
  remove(key: string): void | Promise<void>;
  /** Calls back when the key may have changed. Returns the way to stop. */
  watch?(key: string, onChange: () => void): () => void;
  /** Calls back just before the program ends or is suspended. Returns the way to stop. */
  beforeExit?(flush: () => void): () => void;
  /** Where a person finds the key, for messages. */
  locate?(key: string): string;
  /** `read` answers from a copy that may be behind, so a save that seems needless is written too. */
  readonly cached?: boolean;
  /** The spaces to indent by, in a storage that people read. */
  readonly indent?: number;
}

// A server that renders a page finds nothing saved. A save there must not seem to have worked.
function noStorage(): Persistence {
  const refuse = (): never => {
    throw new Error(
      'there is no storage here. Give the store one: ' +
        '`dependencies: (d) => d.set(Persistence, fileStorage(folder))`',
    );
  };
  return { read: () => undefined, write: refuse, remove: refuse };
}

/** The default is `localStorage` in a page, and a fresh `memoryStorage()` in previews and tests. */
export const Persistence = /* @__PURE__ */ builtIn<Persistence>('Persistence', {
  live: () => (hasPage() ? webStorage(pageStorageArea) : noStorage()),
  preview: () => memoryStorage(),
  test: () => memoryStorage(),
});
