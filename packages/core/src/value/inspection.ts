import { warnings, type WarningCode } from '../issue/advice';
import { tagOf } from './kind';
import { pathOf, type Place, type Visit, visitsOf } from './places';
import { escapeControls } from './preview';

// Some values cannot be kept as they were written. Looking for them takes a walk that production
// cannot afford, so development names them.

// The rows of a list are alike, and looking at all of a long one takes longer than copying it.
const ROWS_SAMPLED = 100;

const seenGiven = /* @__PURE__ */ new WeakSet<object>();
const seenInState = /* @__PURE__ */ new WeakSet<object>();
const warned = /* @__PURE__ */ new Set<string>();

/** A warning and no issue, which would fail a test: a program may well be right in spite of it. */
function warn(code: WarningCode, root: string, path: string): void {
  // Once for a whole list, and not for each row.
  const topic = `${code} ${root}${path.replace(/\[\d+\]|\.get\(.*?\)/g, '')}`;
  if (warned.has(topic)) return;
  warned.add(topic);
  console.warn(`Detent: ${warnings[code](escapeControls(root + path))} (${code})`);
}

function warnOfLosses({ place, kind, accessors }: Visit, root: string): void {
  if (!place.isInData) return;
  const { value } = place;
  if (kind === 'Object') {
    for (const key of accessors) warn('getter-in-data', root, pathOf(place, key));
  } else if (!kind && (value instanceof Map || value instanceof Set)) {
    warn('collection-subclass', root, pathOf(place));
  }
}

/** Warns of what a snapshot of this payload, first state or value to save will not keep. */
function ofGiven(root: object): void {
  for (const visit of visitsOf(root, { seen: seenGiven, widest: ROWS_SAMPLED })) {
    const { place, kind } = visit;
    warnOfLosses(visit, 'value');
    if (kind === 'draft' && !place.isInData) warn('draft-in-instance', 'value', pathOf(place));
    if (kind !== 'Array' || !place.isInData) continue;
    // Named fields come after the indices.
    const last = Object.keys(place.value).pop();
    if (last && !/^\d+$/.test(last)) warn('field-on-array', 'value', pathOf(place, last));
  }
}

export interface Reporter {
  complain(code: 'draft-in-state', place: string): void;
}

/** Looks at what the handlers of one action wrote, and reports the first dead draft. */
function ofEdit(edit: { before: unknown; value: unknown }, reporter: Reporter): void {
  const { before, value: after } = edit;
  if (typeof after !== 'object' || !after) return;
  let dead: Place | undefined;
  for (const visit of visitsOf(after, { before, seen: seenInState })) {
    const { place, kind } = visit;
    warnOfLosses(visit, 'state');
    if (kind === 'dead draft') dead ??= place;
    if ((kind === 'Map' || kind === 'Set') && place.isInData && isForeign(place.value)) {
      warn('foreign-collection', 'state', pathOf(place));
    }
  }
  if (dead) reporter.complain('draft-in-state', `state${pathOf(dead)}`);
}

/** immer drafts and freezes only the Maps and Sets of its own realm. */
function isForeign(collection: object): boolean {
  return !(collection instanceof (tagOf(collection) === 'Map' ? Map : Set));
}

function deepestPath(root: object): string {
  return `value${pathOf(visitsOf(root).pop()!.place)}`;
}

/** Absent in production, where a bundler drops all that it holds, and where there is no `process`. */
export const inspection = /* @__PURE__ */ (() => {
  try {
    if (process.env.NODE_ENV !== 'production') return { ofGiven, ofEdit, deepestPath };
  } catch {
    return undefined;
  }
})();
