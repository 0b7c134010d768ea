import type { Persistence } from './persistence';

/** The part of `localStorage` that Detent uses, spelt out so that a server needs no DOM types. */
export interface WebStorageArea {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

/** Keeps saved state in `localStorage` or `sessionStorage`, each value under `prefix` + its key. */
export function webStorage(
  area: WebStorageArea,
  { prefix = '' }: { readonly prefix?: string } = {},
): Persistence {
  return {
    read: (key) => area.getItem(prefix + key) ?? undefined,
    write: (key, contents) => area.setItem(prefix + key, contents as string),
    remove: (key) => area.removeItem(prefix + key),
    locate: (key) => prefix + key,
    watch(key, onChange) {
      const listener = (event: StorageEvent): void => {
        // `clear()` names no key.
        if (event.key === null || event.key === prefix + key) onChange();
      };
      globalThis.addEventListener?.('storage', listener);
      return () => globalThis.removeEventListener?.('storage', listener);
    },
  };
}
