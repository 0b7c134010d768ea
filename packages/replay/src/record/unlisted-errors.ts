import type { Classes } from '@detent/codec';
import {
  builtInName,
  errorFields,
  isError,
  type Path,
  registeredName,
  spellPath,
} from '@detent/codec/internal';
import { isObject, isPlainObject } from '@detent/core/internal';

const BUILT_IN = /^((Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error|DOMException)?$/;

/** Deeper than this, a search would cost every action more than it is likely to find. */
const DEEPEST = 8;

/** Finds the errors in a value that a log brings back without their class, and where each is. */
export function findUnlistedErrors(
  value: unknown,
  path: Path,
  classes: Classes | undefined,
  found: Map<string, string>,
): void {
  if (!isObject(value) || path.length > DEEPEST) return;
  for (const [key, part] of partsOf(value)) {
    if (!isObject(part)) continue;
    path.push(typeof key === 'number' ? key : String(key));
    findUnlistedErrors(part, path, classes, found);
    path.pop();
  }
  if (!isError(value) || registeredName(value, classes) !== undefined) return;
  const name = value.constructor?.name ?? '';
  if (!BUILT_IN.test(name) && !found.has(name)) found.set(name, spellPath(path));
}

function partsOf(value: object): Iterable<[unknown, unknown]> {
  if (Array.isArray(value)) return value.entries();
  if (isPlainObject(value)) return Object.entries(value);
  if (isError(value)) return Object.entries(errorFields(value));
  const type = builtInName(value);
  if (type === 'Map' || type === 'Set') return [...(value as Set<unknown>).values()].entries();
  return type === 'Object' ? Object.entries(value) : [];
}
