import { kindOf, tagOf } from './kind';

type Fields = Record<PropertyKey, unknown>;

/**
 * Whether a selection is unchanged: the same value, or data rebuilt from the same parts in the same
 * order. Unlike `equal` it compares class instances by identity, which keeps it small in a bundle.
 */
export function same(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  // The depth limit ends a cycle; "changed" is the safe answer.
  if (!a || !b || depth > 50) return false;
  const sameAt = (x: unknown, y: unknown): boolean => same(x, y, depth + 1);
  const kind = kindOf(a);
  if (kind !== kindOf(b) || (!kind && a.constructor !== b.constructor)) return false;

  if (kind === 'Array') {
    const left = a as unknown[];
    const right = b as unknown[];
    // `every` would pass over a hole.
    const differs = (item: unknown, at: number): boolean =>
      !sameAt(item, right[at]) || (item === undefined && at in left !== at in right);
    return left.length === right.length && left.findIndex(differs) < 0;
  }
  if (kind !== 'Object') {
    const tag = tagOf(a);
    const hasSameContents =
      tag === 'Date'
        ? sameAt(+a, +b)
        : (tag === 'Map' || tag === 'Set') && sameAt([...(a as [])], [...(b as [])]);
    // A subclass may add fields, such as a time zone.
    return hasSameContents && sameAt({ ...a }, { ...b });
  }
  const keys = keysOf(a);
  const otherKeys = keysOf(b);
  return (
    keys.length === otherKeys.length &&
    keys.every((key, at) => key === otherKeys[at] && sameAt((a as Fields)[key], (b as Fields)[key]))
  );
}

/** `Reflect.ownKeys` takes V8 several times as long. */
function keysOf(object: object): PropertyKey[] {
  return [...Object.keys(object), ...Object.getOwnPropertySymbols(object)];
}
