import type { Issue } from '@detent/core';
import { canonical, isObject } from '@detent/core/internal';
import { accessor, type Transition } from '@detent/print/internal';
import { type CallSite, failure, paragraphs } from '../failure';
import { partsOf } from './mutation-watch';
import type { States } from './states';

/** The outermost class instance on the shortest way from `root` to `target`, and its path. */
function locate(root: unknown, target: object): { path: string; holder: object } | undefined {
  if (!isObject(root)) return undefined;
  const places = new Map<object, { path: string; holder?: object }>([[root, { path: '' }]]);
  for (const [object, place] of places) {
    const form = canonical(object);
    const holder = place.holder ?? (object === target || form.prototype ? object : undefined);
    if (object === target) return { path: place.path, holder: holder! };
    const steps: [string, unknown][] =
      form.kind === 'object' || form.kind === 'error'
        ? [...form.fields].map(([key, field]) => [accessor(key), field])
        : partsOf(form).map((part, index) => [form.kind === 'array' ? `[${index}]` : '[…]', part]);
    for (const [step, part] of steps) {
      if (!isObject(part) || places.has(part)) continue;
      places.set(part, { path: holder ? place.path : place.path + step, holder });
    }
  }
  return undefined;
}

/** `the Date at state.due`, looking in each of the roots in turn. */
function describe(changed: object, roots: Record<string, unknown>): string {
  for (const [name, root] of Object.entries(roots)) {
    const found = locate(root, changed);
    if (found) return `the ${canonical(found.holder).name} at \`${name}${found.path}\``;
  }
  return `a ${canonical(changed).name} from an earlier state or payload`;
}

export function changedByReducer(
  feature: string,
  { action, before, shared }: Transition,
  changed: object,
): Issue {
  const what = describe(changed, {
    state: before,
    shared: shared?.before,
    payload: action.payload,
  });
  const message = paragraphs(
    `${feature}: a handler of \`${action.type}\` changed ${what} in place.`,
    'A class instance, a Date or a typed array is not drafted, so every earlier state changed with it, ' +
      'and no view hears of the change. Assign a new one instead, or keep plain data in state.',
  );
  return Object.assign(new Error(message), { code: 'changed-in-place' });
}

/** Nothing if the object is no longer in the state, where its change would do harm. */
export function changedByEffect(
  feature: string,
  states: States,
  changed: object,
): Issue | undefined {
  if (!locate(states, changed)) return undefined;
  const message = paragraphs(
    `${feature}: an effect, or a dependency that it called, changed ${describe(changed, { ...states })} in place.`,
    'A class instance, a Date or a typed array is not frozen, so the state changed with no action, ' +
      'and no view or log hears of it. Change a copy, and send that in an action.',
  );
  return Object.assign(new Error(message), { code: 'changed-in-place' });
}

export function changedByClosure(
  feature: string,
  { state, shared }: States,
  changed: object,
  site: CallSite,
): Error {
  const message = paragraphs(
    `${feature}: the test's closure changed ${describe(changed, { s: state, shared })} in place.`,
    'A class instance, a Date or a typed array is not drafted, so that changes the real state too. ' +
      'Assign a new one instead.',
  );
  return failure('changed-in-place', message, site);
}
