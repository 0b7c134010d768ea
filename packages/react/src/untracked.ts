import { kindOf, ORIGINAL } from '@detent/core/internal';

type Fields = Record<PropertyKey, unknown>;

/**
 * A selector's result with real state in place of each proxy, as `realOf` gives it. What holds
 * none is kept as it is.
 */
export function untracked(result: unknown, realOf: (proxy: Fields) => unknown): unknown {
  const path = new Set<unknown>();

  function visit(value: unknown): unknown {
    if (typeof value !== 'object' || !value) return value;
    const fields = value as Fields;
    if (fields[ORIGINAL]) return realOf(fields);
    // The state's own values are frozen, and hold no proxy.
    if (Object.isFrozen(value) || path.has(value)) return value;
    const isList = Array.isArray(value);
    if (!isList && kindOf(value) !== 'Object') return value;

    path.add(value);
    let copy: Fields | undefined;
    for (const key of isList ? value.keys() : Object.keys(fields)) {
      const part = visit(fields[key]);
      if (Object.is(part, fields[key])) continue;
      copy ??= (isList ? [...value] : { ...fields }) as Fields;
      copy[key] = part;
    }
    path.delete(value);
    return copy ?? value;
  }

  return visit(result);
}
