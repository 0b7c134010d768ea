export interface Row {
  id: number;
  title: string;
  count: number;
}

export const makeRow = (id: number): Row => ({ id, title: `Row ${id}`, count: 0 });
export const makeRows = (length: number): Row[] => Array.from({ length }, (_, id) => makeRow(id));

export interface List {
  /** Adds 1 to the count of the row with this id, which is also its position. */
  edit(id: number): void;
  append(id: number): void;
  remove(position: number): void;
  move(from: number, to: number): void;
  /** Calls back when this row has changed, and only then. */
  watchRow(id: number, changed: (count: number) => void): void;
  /** Calls back when a row has come, gone or moved. */
  watchList(changed: (length: number) => void): void;
  /** The whole list as it is now. */
  rows(): readonly Readonly<Row>[];
}

/** The same two small apps, written for one library. */
export interface Library {
  /** Returns the function that increments. */
  counter(changed: (count: number) => void): () => void;
  list(length: number): List;
}

export function moveRow(rows: Row[], from: number, to: number): void {
  rows.splice(to, 0, ...rows.splice(from, 1));
}

/** What `useSelector` does: select after each action, and call back if the selection is new. */
export function onNew<T>(select: () => T, changed: (value: T) => void): () => void {
  let last = select();
  return () => {
    const value = select();
    if (value !== last) changed((last = value));
  };
}
