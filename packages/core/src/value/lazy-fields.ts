import { ORIGINAL } from './original';

/** A copy of `base` in which these fields are worked out only if they are read. */
export function withLazyFields(
  base: object,
  names: readonly string[],
  read: (name: string) => unknown,
): object {
  const copy = { ...base };
  for (const name of names) {
    Object.defineProperty(copy, name, { enumerable: true, get: () => read(name) });
  }
  // So that a snapshot of it holds values, and no getters.
  return Object.defineProperty(copy, ORIGINAL, { get: () => ({ ...copy }) });
}
