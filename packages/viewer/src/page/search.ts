import type { Item, StoredValue, Use } from '../page-data';
import { isAction, type StepIndex } from './step-index';

/** The positions of the actions that hold every word of the query, or phrase in quotes, in any case. */
export function search(query: string, index: StepIndex, stored: readonly StoredValue[]): number[] {
  let found = [...index.steps.keys()];
  for (const [word, phrase = word] of query.matchAll(/"([^"]+)"|\S+/g)) {
    found = found.filter(finder(phrase, index, stored));
  }
  return found;
}

function finder(
  word: string,
  index: StepIndex,
  stored: readonly StoredValue[],
): (position: number) => boolean {
  const pattern = new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const inText = (text: string | undefined): boolean => text !== undefined && pattern.test(text);
  const marks = new Uint8Array(stored.length);
  const inItem = (item: Item | undefined): boolean =>
    Array.isArray(item) ? marks[item[0]] === 1 : item !== undefined && pattern.test(String(item));
  const inUse = ({ what, outcome, value }: Use): boolean =>
    inText(what) || inText(outcome) || inItem(value);

  // Of an edit, only what it brings counts. One pass will do, since a value's parts come before it.
  function inValue(value: StoredValue): boolean | undefined {
    if ('splices' in value) {
      return value.splices.some(([, , items, keys]) => items.some(inItem) || keys?.some(inText));
    }
    if ('items' in value) {
      return inText(value.name) || value.items.some(inItem) || value.keys?.some(inText);
    }
    return inText('text' in value ? value.text : 'base' in value ? value.inserted : value.literal);
  }
  stored.forEach((value, at) => (marks[at] = inValue(value) ? 1 : 0));

  return (position) => {
    const step = index.steps[position]!;
    return (
      isAction(step) &&
      (inText(step.type) ||
        inItem(step.payload) ||
        inText(step.threw && `threw ${step.threw}`) ||
        (step.subscription && inText('subscription')) ||
        step.ids?.some(inItem) ||
        step.reads?.some(inUse) ||
        step.changes?.some(({ path, after }) => inText(index.placeOf(path)) || inItem(after)) ||
        index.effectUsesOf(position).some(inUse))
    );
  };
}
