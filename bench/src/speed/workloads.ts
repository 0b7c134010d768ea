import type { Library } from '../libraries/library';
import { scattered } from '../timing';

export interface Run {
  operation(): void;
  /** The state, for the comparison between libraries. */
  state(): unknown;
}

/** `heard` takes each notification. */
export type Workload = (library: Library, rows: number, heard: (value: number) => void) => Run;

function editing(readAll: boolean): Workload {
  return (library, rows, heard) => {
    const list = library.list(rows);
    const next = scattered(rows);
    for (let id = 0; id < rows; id++) list.watchRow(id, (count) => heard(id * 1000 + count));
    return {
      operation() {
        list.edit(next());
        if (readAll) heard(list.rows().length);
      },
      state: list.rows,
    };
  };
}

const restructure: Workload = (library, rows, heard) => {
  const list = library.list(rows);
  const next = scattered(rows);
  let turn = 0;
  list.watchList(heard);
  return {
    operation() {
      const step = turn++ % 3;
      if (step === 0) list.append(rows + turn);
      else if (step === 1) list.remove(next());
      else list.move(next(), next());
    },
    state: list.rows,
  };
};

export const workloads = {
  counter(library, _, heard) {
    let latest = 0;
    return { operation: library.counter((count) => heard((latest = count))), state: () => latest };
  },
  edit: editing(false),
  editAndRead: editing(true),
  restructure,
} satisfies Record<string, Workload>;

export type WorkloadName = keyof typeof workloads;
