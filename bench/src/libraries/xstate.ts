import { assign, createActor, createMachine } from 'xstate';
import { appended, edited, moved, removed } from './copying';
import { type Library, makeRows, onNew, type Row } from './library';

const counter = createMachine({
  context: { count: 0 },
  on: { incremented: { actions: assign({ count: ({ context }) => context.count + 1 }) } },
});

type ListEvent =
  | { type: 'edited'; id: number }
  | { type: 'appended'; id: number }
  | { type: 'removed'; position: number }
  | { type: 'moved'; from: number; to: number };

const list = createMachine({
  types: {} as { context: { rows: Row[] }; input: number; events: ListEvent },
  context: ({ input }) => ({ rows: makeRows(input) }),
  on: {
    edited: { actions: assign({ rows: ({ context, event }) => edited(context.rows, event.id) }) },
    appended: {
      actions: assign({ rows: ({ context, event }) => appended(context.rows, event.id) }),
    },
    removed: {
      actions: assign({ rows: ({ context, event }) => removed(context.rows, event.position) }),
    },
    moved: {
      actions: assign({ rows: ({ context, event }) => moved(context.rows, event.from, event.to) }),
    },
  },
});

export const library: Library = {
  counter(changed) {
    const actor = createActor(counter).start();
    actor.subscribe(({ context }) => changed(context.count));
    return () => actor.send({ type: 'incremented' });
  },
  list(length) {
    const actor = createActor(list, { input: length }).start();
    const rows = (): Row[] => actor.getSnapshot().context.rows;
    return {
      edit: (id) => actor.send({ type: 'edited', id }),
      append: (id) => actor.send({ type: 'appended', id }),
      remove: (position) => actor.send({ type: 'removed', position }),
      move: (from, to) => actor.send({ type: 'moved', from, to }),
      watchRow: (id, changed) =>
        actor.subscribe(
          onNew(
            () => rows()[id]!,
            (row) => changed(row.count),
          ),
        ),
      watchList: (changed) => actor.subscribe(({ context }) => changed(context.rows.length)),
      rows,
    };
  },
};
