import type { Id } from '../../effect/action';
import { describe } from '../../issue/issue';
import type { Index, Notes } from '../blueprint';

export type Rows = readonly unknown[];

const isId = (id: unknown): boolean =>
  typeof id === 'string' || (typeof id === 'number' && !Number.isNaN(id));

/** Where each row of one list is. Of two rows with one id, it knows the first. */
export class RowIndex implements Index {
  private readonly positions = new Map<Id, number>();

  constructor(private readonly idOf: (row: unknown) => Id) {}

  has(id: Id): boolean {
    return this.positions.has(id);
  }

  positionOf(id: Id): number {
    return this.positions.get(id) ?? -1;
  }

  /** Follows an edit of the list, and returns the ids of the rows that came, went or changed. */
  update(before: Rows, after: Rows, notes: Notes): Id[] {
    const faultsBefore = before.length - this.positions.size;
    const ids = faultsBefore ? undefined : this.patch(before, after);
    if (ids) return ids;

    const faulty = this.rebuild(after);
    if (faulty.length > faultsBefore) {
      const id = faulty.at(-1);
      notes.flag(isId(id) ? 'duplicate-id' : 'invalid-id', describe(id));
    }
    return [...before, ...after].map(this.idOf);
  }

  /** Looks only where the arrays differ. Gives up, with nothing, at a bad or repeated id. */
  private patch(before: Rows, after: Rows): Id[] | undefined {
    const { positions, idOf } = this;
    const differing = differingPositions(before, after);
    const ids: Id[] = [];

    for (const at of differing) {
      if (at >= after.length) break;
      const id = idOf(after[at]);
      const was = positions.get(id);
      const isNew = was === undefined;
      const isRepeated = !isNew && was !== at && idOf(after[was]) === id;
      if (isRepeated || !isId(id)) return undefined;
      positions.set(id, at);
      if (isNew || before[was] !== after[at]) ids.push(id);
    }

    // Whatever the index holds beyond the rows that are there now has gone.
    for (const at of differing) {
      if (positions.size === after.length) break;
      const id = idOf(before[at]);
      const hasGone = positions.get(id) === at && idOf(after[at]) !== id;
      if (!hasGone) continue;
      positions.delete(id);
      ids.push(id);
    }
    return positions.size === after.length ? ids : undefined;
  }

  /** Starts again, and returns the ids that are bad or repeated. */
  private rebuild(rows: Rows): Id[] {
    const faulty: Id[] = [];
    this.positions.clear();
    for (let at = 0; at < rows.length; at++) {
      const id = this.idOf(rows[at]);
      if (isId(id) && !this.positions.has(id)) this.positions.set(id, at);
      else faulty.push(id);
    }
    return faulty;
  }
}

function differingPositions(before: Rows, after: Rows): number[] {
  const differing: number[] = [];
  const end = Math.max(before.length, after.length);
  for (let at = 0; at < end; at++) if (before[at] !== after[at]) differing.push(at);
  return differing;
}
