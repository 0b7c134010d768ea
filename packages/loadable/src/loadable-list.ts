import { current } from 'immer';
import {
  action,
  type ActionSpec,
  type AnyFeature,
  type Each,
  each,
  type Feature,
  type Immutable,
  payload,
  type StateOf,
} from '@detent/core';
import { type Id, type RowId, same, type WithId } from '@detent/core/internal';
import type { Loadable } from './loadable';
import {
  type InputArgument,
  type InputField,
  loadingFeature,
  type LoadOptions,
  type LoadRequests,
  type LoadResponses,
} from './loading';

/** The rows stay while the list loads again, and after that fails. */
export interface ListState<Row> {
  status: Loadable<unknown>['status'];
  error?: unknown;
  rows: Row[];
  editing: boolean;
}

export interface ListShape<Row extends AnyFeature, Input> {
  state: ListState<StateOf<Row>> & InputField<Input>;
  args: InputArgument<Input>;
  view: LoadRequests<Input> & {
    editingToggled: ActionSpec<[]>;
    rowDeleted: ActionSpec<[id: RowId<Each<Row>>]>;
    rowMoved: ActionSpec<[move: { id: RowId<Each<Row>>; to: number }]>;
  };
  internal: LoadResponses<StateOf<Row>[]>;
  delegate: Record<never, never>;
  children: { rows: Each<Row> };
  private: never;
  bindable: never;
}

/** The feature that `loadableList` makes. */
export type LoadableListFeature<Row extends AnyFeature, Input = never> = Feature<
  ListShape<Row, Input>
>;

type RowState<Row> = Immutable<StateOf<Row>>;

interface ListOptions<Row, Input> extends LoadOptions<readonly RowState<NoInfer<Row>>[], Input> {
  /** The feature of each row. `load` returns its states. */
  readonly row: Row & WithId<Row>;
  /** The state of a row that a reload brings again. The default is `fresh`. */
  readonly merge?: (
    current: RowState<NoInfer<Row>>,
    fresh: RowState<NoInfer<Row>>,
  ) => RowState<NoInfer<Row>>;
}

type AnyRow = { id: Id };

/**
 * A ready feature for a list that loads, and whose rows are child features. It has an edit mode,
 * and deletes and moves rows. A row that a reload brings again keeps its running effects.
 *
 *     const Inbox = loadableList({
 *       name: 'Inbox',
 *       row: Message,
 *       load: async ({ deps }) => (await deps.get(Mail).list()).map((mail) => Message.state(mail)),
 *     });
 */
export function loadableList<Row extends AnyFeature, Input = never>(
  options: ListOptions<Row, Input>,
): LoadableListFeature<Row, Input> {
  const merge = options.merge as ((current: AnyRow, fresh: AnyRow) => AnyRow) | undefined;
  // Read past the draft, which would make a proxy of every row.
  const rowsOf = (state: ListState<AnyRow>): AnyRow[] => current(state.rows);

  return loadingFeature<ListState<AnyRow>, readonly AnyRow[]>(options as never, {
    fields: { rows: [], editing: false },
    actions: { editingToggled: action(), rowDeleted: payload(), rowMoved: payload() },
    children: { rows: each(options.row as never) },
    holdsValue: (state) => state.rows.length > 0,
    keepValue(state, rows) {
      const known = new Map(rowsOf(state).map((row) => [row.id, row]));
      state.rows = rows.map((fresh) => {
        const old = known.get(fresh.id);
        const next = old && merge ? merge(old, fresh) : fresh;
        // A row that has not changed stays the same object, so its view has nothing to do.
        return old && same(old, next) ? old : next;
      });
    },
    dropValue: (state) => (state.rows = []),
    handlers: {
      editingToggled(state) {
        state.editing = !state.editing;
      },
      rowDeleted(state, id: Id) {
        const rows = rowsOf(state);
        const others = rows.filter((row) => row.id !== id);
        if (others.length < rows.length) state.rows = others;
      },
      rowMoved(state, { id, to }: { id: Id; to: number }) {
        const rows = [...rowsOf(state)];
        const from = rows.findIndex((row) => row.id === id);
        const place = Math.max(0, Math.min(to, rows.length - 1));
        if (from < 0 || from === place) return;
        rows.splice(place, 0, ...rows.splice(from, 1));
        state.rows = rows;
      },
    },
  });
}
