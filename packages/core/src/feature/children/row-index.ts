import type { Id } from '../../effect/action';
import { describe } from '../../issue/issue';
import type { Index, Notes } from '../blueprint';

export type Rows = readonly unknown[];

/**
 * V8 reads a frozen array several times slower than it copies one and reads the copy. A list's copy
 * serves again at its next edit, and for a log's checksum.
 */
export const readableCopies: WeakMap<Rows, Rows> = /* @__PURE__ */ new WeakMap();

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
    const olds = readableCopies.get(before) ?? [...before];
    const news = [...after];
    readableCopies.delete(before);
    readableCopies.set(after, news);
    const ids = faultsBefore ? undefined : this.patch(olds, news);
    if (ids) return ids;

    const faulty = this.rebuild(after);
    if (faulty.length > faultsBefore) {
      const id = faulty.at(-1);
      notes.flag(isId(id) ? 'duplicate-id' : 'invalid-id', describe(id));
    }
    return [...before, ...after].map(this.idOf);
  }

  /** Walks the two arrays side by side. Gives up, with nothing, at a bad or repeated id. */
  private patch(before: Rows, after: Rows): Id[] | undefined {
    const { positions, idOf } = this;
    const ids: Id[] = [];
    const arrivals: number[] = [];
    let from = 0;
    let to = 0;
    for (;;) {
      this.mayHaveShifted ||= from !== to;
      const run = sharedRun(before, from, after, to);
      from += run;
      to += run;
      if (from === before.length) break;
      const oldId = idOf(before[from]);
      const newId = idOf(after[to]);
      const isArrival = !positions.has(newId) || before[from] === after[to + 1];
      if (isArrival && to < after.length) {
        arrivals.push(to++);
        continue;
      }
      // The old row was edited, or it has left this place; if it has moved, it arrives at another.
      if (oldId === newId) to++;
      else positions.delete(oldId);
      ids.push(oldId);
      from++;
    }
    while (to < after.length) arrivals.push(to++);

    for (const at of arrivals) {
      const id = idOf(after[at]);
      if (isId(id)) positions.set(id, at);
      ids.push(id);
    }
    return positions.size === after.length ? ids : undefined;
  }

  /** Starts again, and returns the ids that are bad or repeated. */
  private rebuild(rows: Rows): Id[] {
    const faulty: Id[] = [];
    this.positions.clear();
    this.mayHaveShifted = false;
    for (let at = 0; at < rows.length; at++) {
      const id = this.idOf(rows[at]);
      if (isId(id) && !this.positions.has(id)) this.positions.set(id, at);
      else faulty.push(id);
    }
    return faulty;
  }
}

/** How many rows in a row the two arrays share, from these positions on. */
function sharedRun(a: Rows, aStart: number, b: Rows, bStart: number): number {
  const most = Math.min(a.length - aStart, b.length - bStart);
  let run = 0;
  while (run < most && a[aStart + run] === b[bStart + run]) run++;
  return run;
}
