import { action, observable, reaction } from 'mobx';
import { type Library, makeRow, makeRows, moveRow } from './library';

export const library: Library = {
  counter(changed) {
    const state = observable({ count: 0 });
    reaction(() => state.count, changed);
    return action(() => (state.count += 1));
  },
  list(length) {
    const rows = observable(makeRows(length));
    return {
      edit: action((id: number) => (rows[id]!.count += 1)),
      append: action((id: number) => rows.push(makeRow(id))),
      remove: action((position: number) => rows.splice(position, 1)),
      move: action((from: number, to: number) => moveRow(rows, from, to)),
      watchRow(id, changed) {
        const row = rows[id]!;
        reaction(() => row.count, changed);
      },
      // A move keeps the length, so the selection is boxed to make each change count.
      watchList: (changed) =>
        reaction(
          () => ({ length: rows.length }),
          (list) => changed(list.length),
        ),
      // The live array: MobX has no snapshot to assemble.
      rows: () => rows,
    };
  },
};
