import { isPlainObject, ORIGINAL } from '@detent/core/internal';
import type { Fields } from './field';

/** A selector's result with the real state in place of each proxy. What holds none is kept as it is. */
export function untracked(value: unknown, path: readonly unknown[] = []): unknown {
  if (!(Array.isArray(value) || isPlainObject(value)) || path.includes(value)) return value;
  const fields = value as Fields;
  if (fields[ORIGINAL]) return fields[ORIGINAL];
  const inside = [...path, value];
  let copy: Fields | undefined;
  for (const key of Object.keys(fields)) {
    const part = untracked(fields[key], inside);
    if (Object.is(part, fields[key])) continue;
    copy ??= (Array.isArray(value) ? [...value] : { ...value }) as Fields;
    copy[key] = part;
  }
  return copy ?? value;
}
