import { libraryValueOf } from '../value/library-values';
import { preview } from '../value/preview';
import type { Blueprint } from './blueprint';
import {
  cases,
  definition,
  dialog,
  explainFrozen,
  handlers,
  root,
  shared,
  subscription,
  switcher,
  wrapped,
} from './definition-checks';
import { nearestAction } from './nearest';
import { sharing } from './sharing-checks';

function describeWait(predicate: unknown, state: unknown): string {
  return `${predicate}\n\nThe last state was ${preview(state)}`;
}

/** What a library calls its type, which the class may not: Day.js ships minified. */
function libraryName(instance: object): string | undefined {
  return libraryValueOf(instance)?.name;
}

function unknownActionHint(root: Blueprint, type: string, isFromEffect: boolean): string {
  const meant = nearestAction(root, type);
  const reach =
    'An effect reaches only its own feature, that feature’s children and what it `uses`; ' +
    'to tell a parent, send a delegate action. ';
  return (meant ? `Did you mean \`${meant}\`? ` : '') + (isFromEffect ? reach : '');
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
        libraryName,
        unknownActionHint,
        root,
        shared,
        sharing,
        subscription,
        switcher,
        wrapped,
      };
    }
  } catch {
    return undefined;
  }
})();
