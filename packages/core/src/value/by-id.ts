import { current, isDraft } from 'immer';
import { heldBy } from './immer-internals';

/** A row as `each` knows it: with an `id`, or a `oneOf` whose case has one. */
type RowWithId<Id> = { readonly id: Id } | { readonly case: string; readonly state: RowWithId<Id> };

/**
 * The row with this id, or `undefined`. In a handler it gives that row's draft, and drafts no other.
 *
 *     const todo = findById(state.todos, id);
 *     if (todo) todo.done = true;
 */
export function findById<Row, Id extends string | number>(
  rows: readonly Row[] & readonly RowWithId<Id>[],
  id: NoInfer<Id>,
): Row | undefined {
  const at = positionOf(rows, id);
  return at < 0 ? undefined : rows[at];
}

/**
 * Removes the row with this id, in place, and says whether it was there.
 *
 *     removeById(state.todos, id);
 */
export function removeById<Id extends string | number>(
  rows: RowWithId<Id>[],
  id: NoInfer<Id>,
): boolean {
  const at = positionOf(rows, id);
  if (at >= 0) rows.splice(at, 1);
  return at >= 0;
}

interface AnyRow {
  readonly id?: unknown;
  readonly case?: unknown;
  readonly state?: AnyRow;
}

function positionOf(rows: readonly unknown[], id: unknown): number {
  // V8 reads a frozen array several times slower than it copies one and reads the copy.
  const held = [
    ...(heldBy(rows) ?? (isDraft(rows) ? current<readonly unknown[]>(rows as unknown[]) : rows)),
  ] as AnyRow[];
  return id === undefined ? -1 : held.findIndex((row) => idOf(row) === id);
}

function idOf(row: AnyRow | undefined): unknown {
  return row?.id ?? (row?.case === undefined ? undefined : idOf(row.state));
}
