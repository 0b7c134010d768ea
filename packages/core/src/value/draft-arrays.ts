// The one file that reaches into immer, whose version is pinned for it. No public API can take
// over a draft's methods, or move rows without drafting each. immer's CommonJS production build
// renames the fields that end in `_`, and there rows are moved by immer's own methods.
import type { Immer } from 'immer';
import { originalOf } from './original';

const STATE = /* @__PURE__ */ Symbol.for('immer-state');

interface DraftState {
  readonly base_: unknown[];
  /** Made at the first change. Holds the base's rows, the drafts of some, and what was assigned. */
  readonly copy_: unknown[];
  readonly modified_: boolean;
  /** The keys that were written. immer looks for new values there, to finish and freeze them. */
  readonly assigned_: Map<string, boolean>;
  /** Run after the recipe and before the freezing. */
  readonly callbacks_: (() => void)[];
  readonly parent_: DraftState | undefined;
  /** Where immer looks for this draft in its parent, before it searches. */
  key_: number;
  /** While set, a row that `baseRefs_` has is drafted when it is read, wherever it now lies. */
  allIndicesReassigned_?: boolean;
  baseRefs_?: { has(): boolean };
}

type Method = (this: unknown[], ...args: unknown[]) => unknown;

/** What immer asks when a property of an array draft is read. `enableArrayMethods()` loads one. */
interface ArrayPlugin {
  isArrayOperationMethod(key: string): boolean;
  createMethodInterceptor(state: DraftState, name: string): Method;
}

/** A draft's state, as far as the way to its recipe's plugin goes. */
type Scoped = Record<string, Record<string, ArrayPlugin | undefined>>;

const stateOf = <State = DraftState>(draft: unknown): State =>
  (draft as Record<symbol, State>)?.[STATE] as State;

/** What an array draft holds now, with nothing drafted for it; nothing if that cannot be seen. */
export function heldBy(draft: readonly unknown[]): readonly unknown[] | undefined {
  const state = stateOf<DraftState | undefined>(draft);
  return state?.copy_ ?? state?.base_;
}

/** Returns the function that gives our methods to the arrays of one recipe, and of no other. */
export function arrayMethodsFor(immer: Immer): (draft: unknown) => void {
  let scopeField: string;
  let pluginField: string | undefined;
  // By position, since the names differ between builds. Another layout is left alone.
  immer.produce([], (probe) => {
    const state = stateOf<Scoped>(probe);
    scopeField = Object.keys(state)[1]!;
    const fields = Object.keys(state[scopeField] ?? {});
    if (fields.length === 9) pluginField = fields[8];
  });

  let theirs: ArrayPlugin | undefined;
  let ours = pluginOver(theirs);
  return (draft) => {
    const scope = stateOf<Scoped | undefined>(draft)?.[scopeField];
    if (!scope || !pluginField) return;
    if (scope[pluginField] !== theirs) {
      theirs = scope[pluginField];
      ours = pluginOver(theirs);
    }
    scope[pluginField] = ours;
  };
}

const SEARCHES = ['indexOf', 'lastIndexOf', 'includes'];

/** Each gives `undefined`, and has changed nothing, where it leaves the work to immer. */
const MOVES: Record<string, (draft: unknown[], ...args: never[]) => unknown> = {
  splice,
  shift: (draft) => splice(draft, 0, 1)?.[0],
  unshift: (draft, ...items) => splice(draft, 0, 0, ...items) && draft.length,
  sort,
};

/** immer does not tell `baseRefs_` which position it is asking about, but has just told the plugin. */
let keyBeingRead: string;

/** An app's own plugin, `theirs`, keeps its methods; only its searches are mended. */
function pluginOver(theirs: ArrayPlugin | undefined): ArrayPlugin {
  return {
    isArrayOperationMethod(key) {
      keyBeingRead = key;
      // Most keys are positions, which the first test turns away.
      return key > 'a' && (Object.hasOwn(MOVES, key) || SEARCHES.includes(key));
    },
    ...theirs,
    createMethodInterceptor: (state, name) =>
      function (...args) {
        const native = Array.prototype[name as never] as Method;
        const usual: Method =
          theirs?.createMethodInterceptor(state, name) ?? Object.getPrototypeOf(this)[name];
        if (SEARCHES.includes(name)) return search(this, usual, native, args);
        // On a draft the native methods fill in holes, which these would not.
        const canMove = usual === native && heldBy(this)?.includes(undefined) === false;
        const result = canMove ? MOVES[name]!(this, ...(args as never[])) : undefined;
        return result === undefined ? usual.apply(this, args) : result;
      },
  };
}

/** A row is found by its own draft, by a draft of it from elsewhere in the state, or frozen. */
function search(draft: unknown[], usual: Method, native: Method, args: unknown[]): unknown {
  const [sought, ...from] = args;
  const found = usual.apply(draft, args);
  const mayBeHidden = (found === -1 || found === false) && typeof sought === 'object';
  return mayBeHidden ? native.call(draft.map(originalOf), originalOf(sought), ...from) : found;
}

/** Splices immer's copy, and drafts only the rows that go. */
function splice(
  draft: unknown[],
  start: number,
  count: number,
  ...items: unknown[]
): unknown[] | undefined {
  if (![start, count].every((given) => Number.isInteger(given) && given >= 0)) return undefined;
  const state = stateOf(draft);
  const { length } = draft;
  const end = start + count;
  const shift = items.length - count;
  // immer's way costs a step for each row that shifts, and this way one for each that was assigned.
  if (!shift || length - end <= (state.assigned_?.size ?? 0)) return undefined;

  const removed = draft.slice(start, end);
  // Has immer make its copy, and mark this array and its holders as changed.
  draft.push(0);
  const { copy_: copy, assigned_: assigned } = state;
  const writes = items.map((item, offset): [number, unknown] => [start + offset, item]);
  for (const key of assigned.keys()) {
    if (+key >= end && +key < length) writes.push([+key + shift, draft[+key]]);
    if (+key >= start) assigned.delete(key);
  }
  copy.pop();
  copy.splice(start, count, ...items);
  for (const [at, value] of writes) {
    // Through the draft, and over another value, so that immer learns where this one now is.
    copy[at] = STATE;
    draft[at] = value;
  }

  // Whatever was not assigned came from the base.
  state.baseRefs_ = { has: () => !assigned.has(keyBeingRead) };
  state.allIndicesReassigned_ = true;
  // `assigned_` is exact, so immer need not walk every row to freeze the new ones.
  state.callbacks_.push(() => (state.allIndicesReassigned_ = false));
  return removed;
}

/** The comparator gets drafts, as ever. What is saved is immer's note of each one's new place. */
function sort(draft: unknown[], compare?: () => number): unknown[] {
  const list = stateOf(draft);
  const rows = [...draft];
  [...rows].sort(compare).forEach((row, at) => {
    if (Object.is(row, rows[at])) return;
    const state = stateOf<DraftState | undefined>(row);
    if (list.modified_ && state?.parent_ === list) {
      list.copy_[at] = row;
      state.key_ = at;
    } else {
      draft[at] = row;
    }
  });
  return draft;
}
