import type { Action } from '@detent/core';
import { type EditedPart, isPlainObject, preview } from '@detent/core/internal';
import type { Checksum } from '../checksum';
import { spellPlace } from './spell-place';

// Few enough guesses that a chance match of 32 bits is rarer than 1 in 10,000.
const MOST_FIELDS = 100;
const NEARBY = 500;
const MOST_NAMED = 3;

export interface Mismatch {
  /** Of the state after the action. */
  checksum: Checksum;
  previous: number;
  recorded: number;
  edited: EditedPart | undefined;
  /** With `holdsShared`, this is `{ state, shared }`. */
  state: unknown;
  holdsShared: boolean;
  action: Action;
}

/** Says as much as a checksum can of how the state differs from the recorded one. */
export function explainMismatch(mismatch: Mismatch): string {
  const { checksum, previous, recorded, edited, state, holdsShared } = mismatch;
  const changed = edited ? take(fieldsOf(edited, true)) : [];
  const others = take(fieldsOf(edited ?? { path: [], before: state, after: state }, false));
  const guess = guessRecordedValue([...changed, ...others].slice(0, MOST_FIELDS), mismatch);
  if (guess) return guess;

  if (checksum.value === previous)
    return 'it changed the state when it was recorded, and now it does not.';
  const named = changed
    .slice(0, MOST_NAMED)
    .map(({ path, after }) => `${spellPlace(path, holdsShared)} to ${preview(after, 2)}`);
  const now = `Now it sets ${named.join(', ')}${changed.length > MOST_NAMED ? ' and more' : ''}.`;
  return previous === recorded
    ? `it left the state as it was when it was recorded. ${now}`
    : `the state after it is not the recorded one. ${now}`;
}

/** A log holds only a checksum, but one field that differs can often be found by trying values. */
function guessRecordedValue(
  fields: EditedPart[],
  { checksum, recorded, action, holdsShared }: Mismatch,
): string | undefined {
  const { payload } = action;
  const sent = take(fieldsOf({ path: [], before: payload, after: payload }, false)).map(
    ({ after }) => after,
  );
  for (const { path, before, after } of fields) {
    if (Object(after) === after) continue;
    const guesses = [before, true, false, null, undefined, '', ...sent];
    for (let step = -NEARBY; typeof after === 'number' && step <= NEARBY; step++) {
      guesses.push(step, after + step);
    }
    const at = guesses.findIndex(
      (guess) => Object(guess) !== guess && checksum.valueIf(path, after, guess) === recorded,
    );
    if (at >= 0)
      return `${spellPlace(path, holdsShared)} is now ${preview(after)}, and was ${preview(guesses[at])} in the recording.`;
  }
}

/** The innermost parts that the edit changed, or those that it left alone. */
function* fieldsOf({ path, before, after }: EditedPart, changed: boolean): Generator<EditedPart> {
  if (changed && Object.is(before, after)) return;
  const sameShape = Array.isArray(after)
    ? Array.isArray(before)
    : isPlainObject(after) && isPlainObject(before);
  const [was, is] = [before, after] as [Record<string, unknown>, Record<string, unknown>];
  if (!sameShape || Object.keys(was).length > Object.keys(is).length) {
    if (changed || Object.is(before, after)) yield { path, before, after };
    return;
  }
  for (const key of Array.isArray(after) ? after.keys() : Object.keys(is)) {
    yield* fieldsOf({ path: [...path, key], before: was[key], after: is[key] }, changed);
  }
}

function take(fields: Iterable<EditedPart>): EditedPart[] {
  const taken: EditedPart[] = [];
  for (const field of fields) if (taken.push(field) === MOST_FIELDS) break;
  return taken;
}
