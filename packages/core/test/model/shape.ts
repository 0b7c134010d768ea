// A feature tree as data, and paths into its state. A path has one key for each level: a child's
// name, a case, a row's or an entry's id, or INSIDE for what an optional holds.
export const INSIDE = '?';

/**
 * A copy of a generated tree in which each `self` is the feature around it, shared children stand
 * among the others, and a feature uses only what an ancestor holds.
 */
export function link(shape, feature, held = []) {
  if (shape.kind === 'self') return feature;
  const { s, t } = shape.shared ?? {};
  const shares = [...(s ? ['s'] : []), ...(t ? ['t'] : [])];
  const uses = (shape.uses ?? []).filter((key) => held.includes(key) && !shares.includes(key));
  const linked = { ...shape, shares, uses };
  const around = shape.kind === 'feature' ? linked : feature;
  const child = (branch, key) => {
    const usable = [...held, ...shares].filter((other) => other !== key);
    return [key, link(branch, around, usable)];
  };
  if (shape.inner) linked.inner = link(shape.inner, around, held);
  if (shape.branches) {
    linked.branches = Object.fromEntries([
      ...(s ? [child(s, 's')] : []),
      ...shape.branches.map((branch, at) => child(branch, `${shape.kind[0]}${at}`)),
      ...(t ? [child(t, 't')] : []),
    ]);
  }
  return linked;
}

export const isList = (shape) => shape.kind === 'each' || shape.kind === 'stack';
export const shapeAt = (shape, path) =>
  path.reduce((at, key) => at.inner ?? at.branches[key], shape);
export const idOf = (state) => (state?.case ? idOf(state.state) : state?.id);
export const isWithin = (path, outer) => outer.every((key, depth) => path[depth] === key);

/** The keys of the children that this state has. */
export function keysOf(shape, state) {
  if (shape.kind === 'each') return state.map(idOf);
  if (shape.kind === 'stack') return state.entries.map(({ id }) => id);
  if (shape.kind === 'optional') return state ? [INSIDE] : [];
  if (shape.kind === 'oneOf') return [state.case];
  return Object.keys(shape.branches ?? {});
}

/** The property names that lead from a state to its child; nothing if it has no such child. */
export function fieldsOf(shape, state, key) {
  const at = keysOf(shape, state).indexOf(key);
  if (at < 0) return undefined;
  if (shape.kind === 'each') return [at];
  if (shape.kind === 'stack') return ['entries', at, 'state'];
  if (shape.kind === 'optional') return [];
  return shape.kind === 'oneOf' ? ['state'] : [key];
}

export const follow = (value, fields) => fields.reduce((outer, field) => outer[field], value);

/** The state at each level of a path, the outermost first; nothing if the path leads nowhere. */
export function statesAlong(shape, state, path) {
  const states = [state];
  for (const key of path) {
    const fields = fieldsOf(shape, state, key);
    if (!fields) return undefined;
    states.push((state = follow(state, fields)));
    shape = shapeAt(shape, [key]);
  }
  return states;
}

/** A copy of a state, with another value at the end of a path. */
export function withStateAt(shape, state, [key, ...rest], value) {
  if (key === undefined) return value;
  const put = (outer, [field, ...fields]) =>
    field === undefined
      ? withStateAt(shapeAt(shape, [key]), outer, rest, value)
      : Object.assign(Array.isArray(outer) ? [...outer] : { ...outer }, {
          [field]: put(outer[field], fields),
        });
  return put(state, fieldsOf(shape, state, key));
}

/** The type and ids by which a feature of this shape knows an action at the end of a path. */
export function nameOf(shape, { path, name, used }) {
  if (used) return { type: `${used}.${name}`, ids: [] };
  const [names, ids] = [[], []];
  for (const key of path) {
    if (isList(shape)) ids.push(key);
    else if (key !== INSIDE) names.push(key);
    shape = shapeAt(shape, [key]);
  }
  return { type: [...names, name].join('.'), ids };
}

/** The path of the nearest ancestor that shares a child under this key. */
export function holderOf(root, path, key) {
  const parent = path.slice(0, -1);
  return shapeAt(root, parent).shares.includes(key) ? parent : holderOf(root, parent, key);
}

/** The states of what the feature at a path uses. */
export function sharedAt(root, tree, path) {
  const stateOf = (key) => statesAlong(root, tree, [...holderOf(root, path, key), key]).at(-1);
  return Object.fromEntries(shapeAt(root, path).uses.map((key) => [key, stateOf(key)]));
}

/** The generated app's selector. A key names its feature, so that the order of starts shows. */
export function selectKey({ subscribes, uses }, state, shared) {
  if (subscribes === 'always') return true;
  const { count } = subscribes === 'shared' && uses.length ? shared[uses[0]] : state;
  return count % 3 < 2 && { born: state.born, count };
}
