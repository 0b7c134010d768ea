import { isDraftable } from 'immer';
import { isPlainObject } from '../../value/plain';
import { shallowCopy } from '../../value/shallow-copy';
import type { Blueprint } from '../blueprint';

type Fields = Record<string, unknown>;

/** A feature's state: each child's value is the field of the same name. */
export function record(branches: Record<string, Blueprint>): Blueprint<Fields> {
  const names = Object.keys(branches);
  return {
    actions: {},
    branches,
    // `put` makes a plain copy, which would lose a prototype.
    accepts: names.length ? isPlainObject : isDraftable,
    same: (a, b) => Object.is(a.id, b.id),
    idOf: (value) => value.id,
    get: (value, key) => value[key],
    put(value, children) {
      const copy = shallowCopy(value);
      for (const child of children) copy[child.key] = child.value;
      return Object.freeze(copy);
    },
    keys: () => names,
    changed: () => names,
    pathTo: (_, key) => [key],
    keyAt: (_, field) => field as string,
  };
}
