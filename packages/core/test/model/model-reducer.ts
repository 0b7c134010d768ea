// What one action does to one immutable tree.
import { isDeepStrictEqual } from 'node:util';
import { produce } from 'immer';
import { idOf, INSIDE, keysOf, nameOf, shapeAt, sharedAt, statesAlong, withStateAt } from './shape';

function identityOf(shape, state) {
  if (shape.kind === 'oneOf')
    return [state.case, identityOf(shape.branches[state.case], state.state)];
  return shape.inner ? undefined : state.id;
}

/** Whether a path leads through the same identities in two states of one feature. */
export function survives(feature, before, after, path) {
  const identities = (outer) =>
    statesAlong(feature, outer, path)
      ?.slice(1)
      .map((state, depth) => identityOf(shapeAt(feature, path.slice(0, depth + 1)), state));
  return before === after || isDeepStrictEqual(identities(before), identities(after));
}

/** The path of the nearest optional's child or stack's entry, at or around a path. */
export function presented(root, path) {
  if (!path.length) return undefined;
  const holder = path.slice(0, -1);
  return ['optional', 'stack'].includes(shapeAt(root, holder).kind)
    ? path
    : presented(root, holder);
}

/** The child that an action closes, if it is one that does. */
export function closedBy(root, { path, name, payload }) {
  if (name === 'dismiss') return [...path, INSIDE];
  if (name === 'popFrom') return [...path, payload];
  if (name === 'answered') return presented(root, path);
}

/** The path of a feature, once the row that it is has taken the feature's id. */
function underOwnId(root, path, state) {
  let depth = path.length - 1;
  while (depth > 0 && shapeAt(root, path.slice(0, depth)).kind === 'oneOf') depth--;
  const isRow = depth > 0 && shapeAt(root, path.slice(0, depth)).kind === 'each';
  return isRow ? path.with(depth, idOf(state)) : path;
}

/**
 * Runs the handlers from the inside out. Gives one step for each: the tree after it, the path of
 * its feature before and after, and its effect. `play` is the app's handler, and may throw.
 */
export function reduce(root, first, action, play) {
  const steps = [];
  const originals = statesAlong(root, first, action.path);
  let [tree, { path }] = [first, action];
  let closing = closedBy(root, action);
  const stateAt = (place) => statesAlong(root, tree, place).at(-1);

  /** Gives the place as it is afterwards. A user is not on the action's own path. */
  function edit(place, recipe, isUser) {
    let effect;
    const shared = sharedAt(root, tree, place);
    const before = stateAt(place);
    const state = produce(before, (draft) => void (effect = recipe(draft, shared)));
    const moved = state.id === before.id ? place : underOwnId(root, place, state);
    if (state !== before) tree = withStateAt(root, tree, place, state);
    if (!isUser) path = [...moved, ...path.slice(moved.length)];
    steps.push({ tree, place, moved, state, shared, effect, isUser });
    return moved;
  }

  function tellChildren(place, key) {
    for (const child of new Set(keysOf(shapeAt(root, place), stateAt(place)))) {
      if (child !== key) tell([...place, child], key);
    }
  }

  /** Lets those at and under a place hear the action of the shared feature under `key`. */
  function tell(first, key) {
    const [shape, before] = [shapeAt(root, first), stateAt(first)];
    if (shape.shares.includes(key)) return;
    tellChildren(first, key);
    if (shape.kind !== 'feature') return;
    let place = first;
    const run = (role) => {
      place = edit(place, (draft, shared) => play(shape, draft, role, [], shared), true);
    };
    if (shape.hears && shape.uses.includes(key)) run(`${key}.heard`);
    for (const hook of shape.hooks) {
      if (hook !== 'after' && !isDeepStrictEqual(before[hook], stateAt(place)[hook])) {
        run(`change of ${hook}`);
      }
    }
  }

  // `closing` follows the feature's own change of id, but not what it did to its children.
  function close(depth, treeBefore, pathBefore) {
    const child = [...path.slice(0, depth), ...closing.slice(depth)];
    const holder = child.slice(0, -1);
    if (!statesAlong(root, tree, child)) return;
    const within = (whole, place) => statesAlong(root, whole, place.slice(0, depth)).at(-1);
    const feature = shapeAt(root, path.slice(0, depth));
    const [before, after] = [within(treeBefore, pathBefore), within(tree, path)];
    if (action.name !== 'popFrom' && !survives(feature, before, after, child.slice(depth))) return;
    const slot = stateAt(holder);
    const below = (entries) =>
      entries.slice(
        0,
        entries.findIndex(({ id }) => id === child.at(-1)),
      );
    const closed = child.at(-1) === INSIDE ? null : { ...slot, entries: below(slot.entries) };
    tree = withStateAt(root, tree, holder, closed);
    steps.push({ tree, place: path.slice(0, depth), moved: path.slice(0, depth) });
  }

  if (action.name === 'push') {
    edit(path, (stack) => void stack.entries.push({ id: stack.nextId++, state: action.payload }));
  }
  for (let depth = path.length; depth >= 0; depth--) {
    const shape = shapeAt(root, path.slice(0, depth));
    if (shape.kind !== 'feature') continue;
    const { type, ids } = nameOf(shape, { ...action, path: path.slice(depth) });
    const run = (role) =>
      edit(path.slice(0, depth), (draft, shared) => play(shape, draft, role, ids, shared));
    if (shape.shares.some((key) => type === `${key}.heard`)) {
      tellChildren(path.slice(0, depth), path[depth]);
    }

    const [treeBefore, pathBefore] = [tree, path];
    const distance = type.split('.').length - 1;
    if (!distance || (distance <= shape.listens && action.name !== 'quiet')) run(type);
    if (closing) close(depth, treeBefore, pathBefore);
    closing = undefined;
    for (const hook of shape.hooks) {
      if (hook === 'after') run(`after ${type}`);
      else if (!isDeepStrictEqual(originals[depth][hook], stateAt(path.slice(0, depth))[hook])) {
        run(`change of ${hook}`);
      }
    }
  }
  return steps;
}
