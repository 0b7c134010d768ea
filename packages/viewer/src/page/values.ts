import type {
  Branch,
  BranchEdit,
  Item,
  Literal,
  LongText,
  StoredValue,
  TextEdit,
} from '../page-data';

/** One level of a value. */
export type Opened = Exclude<Item, [number]> | Literal | Branch;

/** The number of a call's arguments is limited. */
const MOST_SPREAD = 10_000;

export function isBranch(value: Opened): value is Branch {
  return typeof value === 'object' && value !== null && 'items' in value;
}

/** Opens values one level at a time, so that a step costs only what is on the screen. */
export class Values {
  readonly #stored: readonly StoredValue[];

  constructor(stored: readonly StoredValue[]) {
    this.#stored = stored;
  }

  open(item: Item): Opened {
    if (!Array.isArray(item)) return item;
    const edits: StoredValue[] = [];
    let value = this.#stored[item[0]]!;
    for (; 'base' in value; value = this.#stored[value.base]!) edits.push(value);
    edits.reverse();
    if ('text' in value) return editText(value, edits as TextEdit[]);
    return 'items' in value && edits.length ? editBranch(value, edits as BranchEdit[]) : value;
  }
}

function editText(whole: LongText, edits: TextEdit[]): string {
  return edits.reduce(
    (text, { at, removed, inserted }) => text.slice(0, at) + inserted + text.slice(at + removed),
    whole.text,
  );
}

function editBranch(whole: Branch, edits: BranchEdit[]): Branch {
  const branch = { ...whole, keys: whole.keys?.slice(), items: whole.items.slice() };
  for (const { splices } of edits) {
    for (const [at, removed, items, keys] of splices) {
      branch.items = spliced(branch.items, at, removed, items);
      if (keys) branch.keys = spliced(branch.keys!, at, removed, keys);
    }
  }
  return branch;
}

function spliced<T>(list: T[], at: number, removed: number, inserted: T[]): T[] {
  if (inserted.length > MOST_SPREAD) {
    return list.slice(0, at).concat(inserted, list.slice(at + removed));
  }
  list.splice(at, removed, ...inserted);
  return list;
}
