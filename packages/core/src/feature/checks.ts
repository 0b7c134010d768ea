import { preview } from '../value/preview';
import {
  cases,
  definition,
  dialog,
  explainFrozen,
  handlers,
  root,
  wrapped,
} from './definition-checks';
import { nearestAction } from './nearest';

function describeWait(predicate: unknown, state: unknown): string {
  return `${predicate}\n\nThe last state was ${preview(state)}`;
}

/** Absent in production, where a bundler drops all that it holds, and where there is no `process`. */
export const checks = /* @__PURE__ */ (() => {
  try {
    if (process.env.NODE_ENV !== 'production') {
      return {
        cases,
        definition,
        describeWait,
        dialog,
        explainFrozen,
        handlers,
        nearestAction,
        root,
        wrapped,
      };
    }
  } catch {
    return undefined;
  }
})();
