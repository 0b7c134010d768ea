import { decodeText } from '@detent/codec/internal';
import type { Contents, Persistence } from './persistence';

/** Whether two reads gave the same. A file's bytes are the same as the text that they spell. */
export function sameContents(a: Contents | undefined, b: Contents | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (typeof a !== 'string' && typeof b !== 'string') {
    return a.length === b.length && a.every((byte, at) => byte === b[at]);
  }
  try {
    return decodeText(a) === decodeText(b);
  } catch {
    return false;
  }
}

/** Copies contents to the first free one of `key.backup`, `key.backup-2` and so on. */
export function backUp(
  storage: Persistence,
  key: string,
  contents: Contents,
): void | Promise<void> {
  for (let count = 1; ; count++) {
    const backupKey = `${key}.backup${count > 1 ? `-${count}` : ''}`;
    const taken = storage.read(backupKey);
    if (taken === undefined) return storage.write(backupKey, contents);
    if (sameContents(taken, contents)) return;
  }
}
