import type { StateChange } from '@detent/print/internal';

/** All that a test's closure speaks of: the feature's state, and the shared ones held for it. */
export interface States {
  readonly state: unknown;
  readonly shared: unknown;
}

export const NOTHING_SHARED = /* @__PURE__ */ Object.freeze({});

export function statesAt(moment: 'before' | 'after', change: StateChange): States {
  return { state: change[moment], shared: change.shared?.[moment] ?? NOTHING_SHARED };
}

export function changeBetween(before: States, after: States): StateChange {
  const shared = { before: before.shared, after: after.shared };
  return { before: before.state, after: after.state, shared };
}
