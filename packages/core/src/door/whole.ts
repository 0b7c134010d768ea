// A store that holds shared features for its feature, as tools see its state.
import { MAIN } from '../feature/blueprint';
import { withoutMain } from '../store/holder';
import type { EditedPart } from './driver';

export interface Whole {
  readonly state: unknown;
  readonly shared: object;
}

// Tools compare states by identity.
const wholes = /* @__PURE__ */ new WeakMap<object, Whole>();

/** `value` is that of the store's outermost node. */
export function wholeOf(value: unknown): Whole {
  const fields = value as Record<string, unknown>;
  if (!wholes.has(fields)) {
    wholes.set(fields, Object.freeze({ state: fields[MAIN], shared: withoutMain(fields) }));
  }
  return wholes.get(fields)!;
}

/** An edit of the outermost node's value, as an edit of its `Whole`. */
export function inWhole({ path, before, after }: EditedPart): EditedPart {
  if (!path.length) return { path, before: wholeOf(before), after: wholeOf(after) };
  return {
    path: path[0] === MAIN ? ['state', ...path.slice(1)] : ['shared', ...path],
    before,
    after,
  };
}
