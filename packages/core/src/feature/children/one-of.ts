import { type Blueprint, blueprintOf, blueprintsOf, type HandlerTree, own } from '../blueprint';
import { checks } from '../checks';
import { creatorsOf } from '../creators';
import { withLogic } from '../finish';
import type { Child, OneOf } from '../typing/child';
import type { CheckedNames } from '../typing/definition';

interface Case {
  readonly case: string;
  readonly state: unknown;
}

/**
 * One of several children at a time. Its state is `{ case, state }`.
 *
 *     const Destination = oneOf({ edit: Editor, confirm: dialog({ deleteConfirmed: action() }) });
 */
export function oneOf<Cases extends Record<string, Child>>(
  cases: Cases & CheckedNames<Cases>,
): OneOf<Cases> {
  checks?.cases(cases);
  const branches = blueprintsOf(cases);
  const structure = {
    actions: {},
    branches,
    accepts: (value) =>
      !!value && !!own(branches, (value as Case).case)?.accepts((value as Case).state),
    same: (a, b) => a.case === b.case && branches[a.case]!.same(a.state, b.state),
    idOf: (value) => value.state && own(branches, value.case)?.idOf?.(value.state),
    get: (value, key) => (value.case === key ? value.state : undefined),
    put: (value, [only]) => Object.freeze({ ...value, state: only!.value }),
    keys: (value) => [value.case],
    pathTo: () => ['state'],
    keyAt: (value, field) => (field === 'state' ? (value as Case).case : undefined),
    changed: (before, after) => (before ? [before.case, after.case] : [after.case]),
  } satisfies Blueprint<Case> as Blueprint;

  function asFeature(handlers: HandlerTree): object {
    const name = `oneOf(${Object.keys(branches).join(', ')})`;
    const state = (first: Case): Case => first;
    const blueprint = withLogic(structure, { name, state, handlers });
    return { '~blueprint': blueprint, name, state, actions: creatorsOf(blueprint) };
  }

  const alone = asFeature({});
  return {
    ...alone,
    '~blueprint': structure,
    '~root': blueprintOf(alone),
    reduce(handlers: HandlerTree) {
      const feature = asFeature(handlers);
      checks?.switcher(blueprintOf(feature));
      return feature;
    },
  } as never;
}
