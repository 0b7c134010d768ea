import type { StackState } from '@detent/core';
import type { Node } from '@detent/core/store/node';
import type { Outcome } from '@detent/core/store/reduce';

/** The smallest part of the root state that holds all that one action changed. */
export interface EditedPart {
  readonly path: readonly (string | number)[];
  readonly before: unknown;
  readonly after: unknown;
}

/** Never reads an ancestor's state, which would make the store assemble it. */
export function editedPart({ edits }: Outcome): EditedPart | undefined {
  const edit = edits[edits.length - 1];
  return edit && { path: pathOf(edit.node), before: edit.before, after: edit.value };
}

function pathOf({ parent, key }: Node): (string | number)[] {
  if (!parent) return [];
  const { logic, branches, keyed } = parent.blueprint;
  if (logic) return parent.parent ? [...pathOf(parent), key] : [key];
  const path = pathOf(parent);
  if (branches) return [...path, 'state'];
  if (parent.index) {
    const row = parent.index.get(key)!;
    // Spelt out for the commonest path, because growing an array is dear at this rate.
    return path.length === 1 ? [path[0]!, row] : [...path, row];
  }
  if (!keyed) return path;
  const { entries } = parent.value as StackState<unknown>;
  return [...path, 'entries', entries.findIndex(({ id }) => id === key), 'state'];
}
