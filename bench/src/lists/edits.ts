// What people do to a list, each written once as a handler and once as a copy by hand.
import { findById, removeById } from 'detent';
import { scattered } from '../timing';

export interface Todo {
  id: number;
  title: string;
  done: boolean;
  tags: string[];
}

export interface State {
  rows: Todo[];
}

export const makeTodo = (id: number): Todo => ({
  id,
  // Scrambled, so that the order by title is far from the order by id.
  title: `Todo ${Math.imul(id, 2654435761) >>> 0}`,
  done: false,
  tags: ['home'],
});
export const makeTodos = (length: number): Todo[] =>
  Array.from({ length }, (_, id) => makeTodo(id));

export interface Edit<Payload = never> {
  /** The most that Detent may take at 10,000 rows, as a multiple of Redux Toolkit's time. */
  readonly limit: number;
  /** Returns the maker of each action's payload. The list keeps its length, give or take one. */
  payloads(length: number): (turn: number) => Payload;
  /** For Detent, Redux Toolkit and MobX. */
  handler(state: State, payload: Payload): void;
  /** For Detent, where it has a way of its own. */
  byId?(state: State, payload: Payload): void;
  /** For Zustand. */
  copy(rows: Todo[], payload: Payload): Todo[];
}

const edit = <Payload>(given: Edit<Payload>): Edit<unknown> => given;
export const toggled = (row: Todo): Todo => ({ ...row, done: !row.done });
const toggle = (row: Todo): void => void (row.done = !row.done);

const orders = [
  (a: Todo, b: Todo) => (a.title < b.title ? -1 : 1),
  (a: Todo, b: Todo) => a.id - b.id,
];

function move(rows: Todo[], [from, to]: readonly [number, number]): Todo[] {
  rows.splice(to, 0, ...rows.splice(from, 1));
  return rows;
}

const find = edit<number>({
  limit: 1.2,
  payloads: scattered,
  handler: ({ rows }, id) => toggle(rows.find((row) => row.id === id)!),
  copy: (rows, id) => rows.map((row) => (row.id === id ? toggled(row) : row)),
});

const filter = edit<number>({
  limit: 1.1,
  payloads: scattered,
  handler(state, id) {
    state.rows = state.rows.filter((row) => row.id !== id);
    state.rows.push(makeTodo(id));
  },
  copy: (rows, id) => [...rows.filter((row) => row.id !== id), makeTodo(id)],
});

export const edits: Record<string, Edit<unknown>> = {
  'move a row with two `splice` calls': edit<[number, number]>({
    limit: 0.05,
    payloads(length) {
      const next = scattered(length);
      return () => [next(), next()];
    },
    handler: ({ rows }, places) => void move(rows, places),
    copy: (rows, places) => move([...rows], places),
  }),
  '`unshift` a row and `pop` one': edit<number>({
    limit: 0.05,
    payloads: (length) => (turn) => length + turn,
    handler({ rows }, id) {
      rows.unshift(makeTodo(id));
      rows.pop();
    },
    copy: (rows, id) => [makeTodo(id), ...rows.slice(0, -1)],
  }),
  '`push`, or `pop`': edit<number | null>({
    limit: 2,
    payloads: (length) => (turn) => (turn % 2 ? null : length + turn),
    handler: ({ rows }, id) => void (id === null ? rows.pop() : rows.push(makeTodo(id))),
    copy: (rows, id) => (id === null ? rows.slice(0, -1) : [...rows, makeTodo(id)]),
  }),
  '`sort` a shuffled list': edit<number>({
    limit: 0.5,
    payloads: () => (turn) => turn % 2,
    handler: ({ rows }, order) => void rows.sort(orders[order]),
    copy: (rows, order) => rows.toSorted(orders[order]),
  }),
  '`sort` into the opposite order': edit<number>({
    limit: 0.5,
    payloads: () => (turn) => (turn % 2 ? 1 : -1),
    handler: ({ rows }, sign) => void rows.sort((a, b) => sign * (a.id - b.id)),
    copy: (rows, sign) => rows.toSorted((a, b) => sign * (a.id - b.id)),
  }),
  '`filter` a row out, then `push`': filter,
  '`removeById`, then `push` (others: `filter`)': {
    ...filter,
    limit: 0.1,
    byId({ rows }, id) {
      removeById(rows, id as number);
      rows.push(makeTodo(id as number));
    },
  },
  '`find` a row and edit it': find,
  '`findById` and edit (others: `find`)': {
    ...find,
    limit: 0.1,
    byId: ({ rows }, id) => toggle(findById(rows, id as number)!),
  },
  'edit every tenth row': edit<null>({
    limit: 1.2,
    payloads: () => () => null,
    handler({ rows }) {
      for (let at = 0; at < rows.length; at += 10) toggle(rows[at]!);
    },
    copy: (rows) => rows.map((row, at) => (at % 10 ? row : toggled(row))),
  }),
  'parse the rows from JSON, and keep them': edit<Todo[]>({
    limit: 1.7,
    payloads(length) {
      const text = JSON.stringify(makeTodos(length));
      return () => JSON.parse(text) as Todo[];
    },
    handler: (state, rows) => void (state.rows = rows),
    copy: (_, rows) => rows,
  }),
};
