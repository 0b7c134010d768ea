// A feature tree as data, and paths into its state. A path has one key for each level: a child's
// name, a case, a row's or an entry's id, or INSIDE for what an optional holds.
export const INSIDE = '?';

/** A copy of a generated tree in which each `self` is the feature around it. */
export function link(shape, feature) {
  if (shape.kind === 'self') return feature;
  const linked = { ...shape };
  const around = shape.kind === 'feature' ? linked : feature;
  if (shape.inner) linked.inner = link(shape.inner, around);
  if (shape.branches) {
    const entries = shape.branches.map((branch, at) => [
      `${shape.kind[0]}${at}`,
      link(branch, around),
    ]);
    linked.branches = Object.fromEntries(entries);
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
export function nameOf(shape, { path, name }) {
  const [names, ids] = [[], []];
  for (const key of path) {
    if (isList(shape)) ids.push(key);
    else if (key !== INSIDE) names.push(key);
    shape = shapeAt(shape, [key]);
  }
  return { type: [...names, name].join('.'), ids };
}
