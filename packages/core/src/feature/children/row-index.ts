import type { Id } from '../../effect/action';
import { describe } from '../../issue/issue';
import { type List, sharedHead, tailOf } from '../../value/list-versions';
import type { Index, Notes } from '../blueprint';

export type Rows = List;

const MOVES_ALWAYS_FOLLOWED = 8;

const isId = (id: unknown): boolean =>
  typeof id === 'string' || (typeof id === 'number' && !Number.isNaN(id));

/** Where each row of one list is. Of two rows with one id, it knows the first. */
export class RowIndex implements Index {
  /** Has exactly the ids that are there, but not the new position of a row that only shifted. */
  private readonly positions = new Map<Id, number>();
  private mayHaveShifted = false;

  constructor(private readonly idOf: (row: unknown) => Id) {}

  has(id: Id): boolean {
    return this.positions.has(id);
  }

  positionOf(id: Id, rows: Rows): number {
    const lastSeen = this.mayHaveShifted ? this.positions.get(id) : undefined;
    if (lastSeen !== undefined && this.idOf(rows[lastSeen]) !== id) this.rebuild(rows);
    return this.positions.get(id) ?? -1;
  }

  /** Follows an edit of the list, and returns the ids of the rows that came, went or changed. */
  update(before: Rows, after: Rows, notes: Notes): Id[] {
    const faultsBefore = before.length - this.positions.size;
    const head = sharedHead(before, after);
    const olds = tailOf(before, head);
    const news = tailOf(after, head);
    const ids = faultsBefore ? undefined : this.patch(olds, news, head);
    if (ids) return ids;

    const faulty = this.rebuild([...after]);
    if (faulty.length > faultsBefore) {
      const id = faulty.at(-1);
      notes.flag(isId(id) ? 'duplicate-id' : 'invalid-id', describe(id));
    }
    return olds.concat(news).map(this.idOf);
  }

  /**
   * Walks side by side what the two lists hold after their first `head` rows. Gives up, with nothing,
   * at a bad or repeated id, and when so many rows have moved that starting again is quicker.
   */
  private patch(before: Rows, after: Rows, head: number): Id[] | undefined {
    const { positions, idOf } = this;
    const ids: Id[] = [];
    const arrivals: number[] = [];
    let from = 0;
    let to = 0;
    let patience = MOVES_ALWAYS_FOLLOWED + (head + after.length) / 8;
    for (;;) {
      this.mayHaveShifted ||= from !== to;
      const run = sharedRun(before, from, after, to);
      from += run;
      to += run;
      if (from === before.length) break;
      const oldId = idOf(before[from]);
      const newId = idOf(after[to]);
      if (oldId === newId) {
        to++;
      } else if (--patience < 0) {
        return undefined;
      } else if (to < after.length && (!positions.has(newId) || before[from] === after[to + 1])) {
        arrivals.push(to++);
        continue;
      } else {
        // The old row has left this place; if it has moved, it arrives at another.
        positions.delete(oldId);
      }
      ids.push(oldId);
      from++;
    }
    while (to < after.length) arrivals.push(to++);

    for (const at of arrivals) {
      const id = idOf(after[at]);
      if (isId(id)) positions.set(id, head + at);
      ids.push(id);
    }
    return positions.size === head + after.length ? ids : undefined;
  }

  /** Files every row afresh, and returns the ids that are bad or repeated. */
  private rebuild(rows: Rows): Id[] {
    const { positions, idOf } = this;
    const faulty: Id[] = [];
    this.mayHaveShifted = false;
    // Filing known ids again, as after a sort, is far quicker than filling an empty Map.
    const seemsKnown = positions.has(idOf(rows[rows.length >> 1]));
    if (!seemsKnown) positions.clear();
    for (let at = 0; at < rows.length; at++) {
      const id = idOf(rows[at]);
      const filedAt = positions.get(id) ?? at;
      if (!isId(id) || (filedAt < at && idOf(rows[filedAt]) === id)) faulty.push(id);
      else positions.set(id, at);
    }
    if (positions.size + faulty.length === rows.length) return faulty;
    // Some of the ids have gone.
    positions.clear();
    return this.rebuild(rows);
  }
}

/** How many rows in a row the two arrays share, from these positions on. */
function sharedRun(a: Rows, aStart: number, b: Rows, bStart: number): number {
  const most = Math.min(a.length - aStart, b.length - bStart);
  let run = 0;
  while (run < most && a[aStart + run] === b[bStart + run]) run++;
  return run;
}
