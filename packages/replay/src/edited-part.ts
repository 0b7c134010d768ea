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
  const path = pathOf(parent);
  const { logic, branches, keyed } = parent.blueprint;
  if (logic) path.push(key);
  else if (branches) path.push('state');
  else if (parent.index) path.push(parent.index.get(key)!);
  else if (keyed) {
    const { entries } = parent.value as StackState<unknown>;
    path.push(
      'entries',
      entries.findIndex(({ id }) => id === key),
      'state',
    );
  }
  return path;
}
