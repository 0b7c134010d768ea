// Immutable updates by hand, for the libraries that have no drafts.
import { makeRow, moveRow, type Row } from './library';

export const edited = (rows: Row[], id: number): Row[] =>
  rows.with(id, { ...rows[id]!, count: rows[id]!.count + 1 });

export const appended = (rows: Row[], id: number): Row[] => [...rows, makeRow(id)];

export const removed = (rows: Row[], position: number): Row[] => rows.toSpliced(position, 1);

export function moved(rows: Row[], from: number, to: number): Row[] {
  const copy = [...rows];
  moveRow(copy, from, to);
  return copy;
}
