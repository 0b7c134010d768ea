import { withBlueprint } from '../blueprint';
import type { Self } from '../typing/child';
import { record } from './record';

/**
 * Stands for the feature that is being defined, so that it can hold itself. Give the state a named
 * interface, because TypeScript cannot infer a recursive one.
 *
 *     children: { folders: each(self) }
 */
export const self: Self = /* @__PURE__ */ (() =>
  withBlueprint<Self, never>({ ...record({}), isSelf: true } as never))();
