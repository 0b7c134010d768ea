// The mistakes that the types catch, caught again for JavaScript. Development builds only.
import {
  type Blueprint,
  blueprintOf,
  childBlueprint,
  type HandlerTree,
  isShared,
  ONLY,
  own,
  rootBlueprintOf,
} from './blueprint';
import { nearest } from './nearest';

const RESERVED = ['then', '__proto__', 'dismiss', 'popFrom'];
const ACTION_GROUPS = ['actions', 'internal', 'delegate'] as const;
const SETTINGS = [
  'name',
  'state',
  'actions',
  'internal',
  'delegate',
  'children',
  'uses',
  'private',
  'bindable',
];

type Definition = Record<string, unknown>;

function refuse(where: string, problem: string): never {
  throw Object.assign(new Error(`${where}: ${problem}`), { code: 'invalid-definition' });
}

function suggestion(name: string, candidates: string[]): string {
  const meant = nearest(name, candidates);
  if (meant) return `Did you mean \`${meant}\`?`;
  return candidates.length
    ? `The choices are: ${candidates.join(', ')}.`
    : 'Declare it, or remove it.';
}

/** The entries of a group of names, once each name is known to be usable. */
function named(where: string, group: unknown): [string, unknown][] {
  // In an object literal, `__proto__: value` sets the prototype and makes no entry.
  const prototype: unknown = Object.getPrototypeOf(group ?? {});
  const entries = Object.entries(group ?? {});
  if (prototype && Object.getPrototypeOf(prototype)) entries.push(['__proto__', prototype]);
  for (const [name] of entries) {
    if (RESERVED.includes(name)) refuse(where, `the name \`${name}\` is reserved. Choose another.`);
    if (!name || name.includes('.')) {
      refuse(
        where,
        `the name \`${name}\` is empty or has a dot. Dots join the names in an action’s type, so choose a name without one.`,
      );
    }
  }
  return entries;
}

function checkActions(where: string, group: unknown): string[] {
  return named(where, group).map(([name, spec]) => {
    if (typeof Object(spec).hasPayload !== 'boolean') {
      refuse(where, `the action \`${name}\` must be declared with \`action()\` or \`payload()\`.`);
    }
    return name;
  });
}

function checkChild(where: string, what: string, child: unknown): Blueprint {
  const blueprint = blueprintOf(child);
  if (blueprint) return blueprint;
  const cause =
    child === undefined
      ? 'is undefined. Look for an import cycle; a feature that holds itself uses `self`'
      : typeof Object(child).reduce === 'function' && !Array.isArray(child)
        ? 'is not finished. Call `.reduce({...})` on it'
        : 'is not a feature, nor made by `each`, `optional`, `oneOf`, `dialog` or `stack`';
  return refuse(where, `${what} ${cause}.`);
}

function checkUnshared(where: string, what: string, child: unknown): Blueprint {
  if (isShared(child))
    refuse(
      where,
      `${what} cannot be \`shared(...)\`, which belongs directly in a feature’s \`children\`.`,
    );
  return checkChild(where, what, child);
}

function checkFeature(where: string, what: string, child: unknown): void {
  if (!checkUnshared(where, what, child).logic) refuse(where, `${what} must be a feature.`);
}

/** Whether a dialog can be reached without passing anything that could close it. */
function hasBareDialog(blueprint: Blueprint): boolean {
  if (blueprint.logic || blueprint.isSelf || blueprint.close) return false;
  const below = blueprint.inner
    ? [blueprint.inner]
    : blueprint.branches && Object.values(blueprint.branches);
  return below?.some(hasBareDialog) ?? true;
}

export function definition(given: object): void {
  const settings = Object(given) as Definition;
  const { name, state, children, bindable } = settings;
  if (typeof name !== 'string' || !name)
    refuse('feature', 'a feature needs a `name`, for messages and logs.');
  if (typeof state !== 'function')
    refuse(name, '`state` must be a function that returns the first state.');
  for (const key of Object.keys(settings)) {
    if (!SETTINGS.includes(key))
      refuse(name, `\`${key}\` is not a setting. ${suggestion(key, SETTINGS)}`);
  }
  for (const key of ['private', 'bindable']) {
    if (!Array.isArray(settings[key] ?? []))
      refuse(name, `\`${key}\` must be an array of state keys.`);
  }

  const groups = new Map<string, string>(
    (bindable as string[] | undefined)?.length ? [['set', 'bindable']] : [],
  );
  const claim = (key: string, group: string): void => {
    const other = groups.get(key);
    if (other === 'bindable')
      refuse(name, 'the name `set` is reserved beside `bindable`. Choose another.');
    if (other)
      refuse(
        name,
        `the name \`${key}\` is used in both \`${other}\` and \`${group}\`. Rename one of them.`,
      );
    groups.set(key, group);
  };
  for (const group of ACTION_GROUPS) {
    for (const key of checkActions(name, settings[group])) claim(key, group);
  }
  for (const [key, child] of named(name, children)) {
    claim(key, 'children');
    const blueprint = checkChild(name, `the child \`${key}\``, child);
    if (blueprint.isSelf)
      refuse(
        name,
        `the child \`${key}\` would nest for ever. Wrap \`self\` in \`each\` or \`optional\`.`,
      );
    if (hasBareDialog(blueprint))
      refuse(name, `the dialog in \`${key}\` could never close. Wrap the child in \`optional\`.`);
  }
  for (const [key, used] of named(name, settings.uses)) {
    claim(key, 'uses');
    checkFeature(name, `\`${key}\` in \`uses\``, used);
  }
  for (const key of (bindable ?? []) as string[]) {
    if ((settings.private as string[] | undefined)?.includes(key)) {
      refuse(
        name,
        `\`${key}\` is both private and bindable, but views cannot see private state. Take it out of one list.`,
      );
    }
  }
}

export function handlers(given: object, feature: Blueprint): void {
  const { actions, internal, delegate } = given as Record<string, object | undefined>;
  const { name, handlers: tree } = feature.logic!;
  if (typeof tree !== 'object' || !tree)
    refuse(name, '`reduce` takes an object with a handler for each action.');
  for (const key of Object.keys(delegate ?? {})) {
    if (own(tree, key))
      refuse(
        name,
        `\`${key}\` is a delegate action, which is news for the parent. Handle it there.`,
      );
  }
  const branches = { ...feature.branches, ...feature.logic!.uses };
  checkListeners(name, tree, { ...feature, branches }, feature, '');
  for (const key of Object.keys({ ...actions, ...internal })) {
    if (!own(tree, key))
      refuse(
        name,
        `the action \`${key}\` has no handler. Add \`${key}(state) {...}\` to \`reduce\`.`,
      );
  }
}

function checkListeners(
  where: string,
  tree: HandlerTree,
  start: Blueprint,
  outer: Blueprint,
  prefix: string,
): void {
  // A wrapper's actions and those of what it wraps stand side by side.
  const actions: string[] = [];
  let blueprint = start;
  for (; ; blueprint = childBlueprint(blueprint, ONLY, outer)!) {
    actions.push(...Object.keys(blueprint.actions));
    if (!blueprint.inner) break;
  }
  const feature = blueprint.logic && prefix ? blueprint : outer;

  for (const [key, listener] of Object.entries(tree)) {
    if (listener === undefined) continue;
    const child = childBlueprint(blueprint, key, feature);
    if (actions.includes(key)) {
      if (typeof listener !== 'function')
        refuse(where, `the handler of \`${prefix}${key}\` must be a function.`);
    } else if (!child) {
      const choices = [...actions, ...Object.keys(blueprint.branches ?? {})];
      refuse(
        where,
        `there is a handler for \`${prefix}${key}\`, which is no action or child. ${suggestion(key, choices)}`,
      );
    } else if (typeof listener !== 'object' || !listener) {
      refuse(
        where,
        `\`${prefix}${key}\` is a child. Give it an object of handlers for the actions to listen to.`,
      );
    } else {
      checkListeners(where, listener, child, feature, `${prefix}${key}.`);
    }
  }
}

export function wrapped(kind: 'each' | 'optional' | 'stack', child: unknown): void {
  const inner = checkUnshared(kind, 'its argument', child);
  if (kind === 'each' && !inner.idOf)
    refuse(kind, 'a row needs an `id`, so it must be a feature or a `oneOf` of features.');
  if (kind === 'stack' && (own(inner.actions, 'push') || own(inner.branches, 'push'))) {
    refuse(
      inner.logic?.name ?? kind,
      'the name `push` is reserved in a stack’s child. Choose another.',
    );
  }
  if (kind === 'optional' && inner.closeAction === 'dismiss')
    refuse(kind, 'this child is optional already. Wrap it once.');
}

export function cases(given: object): void {
  for (const [key, child] of named('oneOf', given))
    checkUnshared('oneOf', `the case \`${key}\``, child);
}

export function dialog(actions: object | undefined): void {
  checkActions('dialog', actions);
}

export function shared(given: unknown): void {
  checkFeature('shared', 'its argument', given);
}

export function subscription(feature: string, select: unknown, start: unknown): void {
  if (typeof select === 'function' && typeof start === 'function') return;
  refuse(
    feature,
    '`subscription` takes two functions: one selects a key from the state, and one makes an effect of that key.',
  );
}

/** A `oneOf` with listeners of its own. */
export function switcher(blueprint: Blueprint): void {
  handlers({}, blueprint);
  checkStandsAlone(blueprint);
}

function checkStandsAlone({ logic, branches = {} }: Blueprint): void {
  for (const [key, child] of Object.entries(branches)) {
    if (hasBareDialog(child))
      refuse(
        logic!.name,
        `the dialog in \`${key}\` could never close. Hold this \`oneOf\` in an \`optional\` of a feature.`,
      );
    if (child.isSelf)
      refuse(logic!.name, `the case \`${key}\` is \`self\`, which needs a feature around it.`);
  }
}

export function root(given: unknown): void {
  checkChild('Detent', 'the feature', given);
  const blueprint = rootBlueprintOf(given);
  if (!blueprint.logic) refuse('Detent', 'the root of a store must be a feature, or a `oneOf`.');
  checkStandsAlone(blueprint);
}

/** immer does not draft a value that was only just assigned, and its error does not say so. */
export function explainFrozen(error: unknown): void {
  if (error instanceof TypeError && /read.?only|not extensible|Cannot delete/.test(error.message)) {
    error.message +=
      '\nA payload is frozen, also after it is assigned to the state. Copy it to change it: ' +
      '`state.items = [...items].sort()`, or `state.item = { ...item, done: true }`.';
  }
}
