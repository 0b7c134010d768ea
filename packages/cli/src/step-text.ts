import { equal } from '@detent/core';
import { type EditedPart, sameOrder } from '@detent/core/internal';
import { diff, displayBriefly, visible } from '@detent/print/internal';
import { spellPlace, type Step } from '@detent/replay/internal';

/** Such as `12. todos.renamed ['a'] 'Milk' (from 9)`, where action 9's effect sent it. */
export function stepTitle(
  position: number,
  { action }: Step,
  sender: number | 'subscription' | undefined,
): string {
  const { type, ids, payload } = action;
  return [
    `${position}. ${visible(type)}`,
    ids && displayBriefly(ids),
    payload !== undefined && displayBriefly(payload),
    sender !== undefined &&
      `(from ${sender === 'subscription' ? 'a subscription' : sender || 'an earlier action'})`,
  ]
    .filter(Boolean)
    .join(' ');
}

function isUnchanged({ before, after }: EditedPart): boolean {
  return equal(before, after) && sameOrder(before, after);
}

/** Starts at the edited child, so that its cost follows the change. */
export function editText(edited: EditedPart | undefined, holdsShared: boolean): string {
  if (!edited || isUnchanged(edited)) return '    (no change)';
  const { path, before, after } = edited;
  // The first paragraph is a key to the signs, which would repeat at each action.
  const lines = diff(before, after).split('\n').slice(3);
  if (path.length) lines.unshift(`  ${spellPlace(path, holdsShared)}:`);
  return lines.map((line) => `  ${line}`).join('\n');
}
