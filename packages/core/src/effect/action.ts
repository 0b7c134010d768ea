/** The id of a row or of a stack entry. */
export type Id = string | number;

/** An action is flat data. `ids` picks the rows and stack entries along the path in `type`. */
export interface Action {
  readonly type: string;
  readonly payload?: unknown;
  readonly ids?: readonly Id[];
}

export const NO_IDS: readonly Id[] = /* @__PURE__ */ Object.freeze([]);

/** Leaves absent keys out, so that an action equals itself after a trip through a log. */
export function makeAction(type: string, payload?: unknown, ids?: readonly Id[]): Action {
  if (!ids?.length) return payload === undefined ? { type } : { type, payload };
  return payload === undefined ? { type, ids } : { type, payload, ids };
}
