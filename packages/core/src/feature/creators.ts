import { type Action, type Id, makeAction } from '../effect/action';
import { snapshot } from '../value/snapshot';
import { type Blueprint, childBlueprint, ONLY, own } from './blueprint';
import { standInsFor } from './sharing';

/** The tree of creators of a feature, made when it is first asked for. */
export function creatorsOf(feature: Blueprint): unknown {
  const logic = feature.logic!;
  if (!logic.creators) {
    // Shared features stand beside its children, at the top of the tree only.
    const branches = { ...standInsFor(feature), ...feature.branches };
    logic.creators = creatorTree({ ...feature, branches }, feature, '', []);
  }
  return logic.creators;
}

function creatorTree(
  blueprint: Blueprint,
  outer: Blueprint,
  prefix: string,
  ids: readonly Id[],
): object {
  const feature = blueprint.logic && prefix ? blueprint : outer;
  const below = (key: Id, nextPrefix: string, nextIds: readonly Id[]): object =>
    creatorTree(childBlueprint(blueprint, key, feature)!, feature, nextPrefix, nextIds);

  const tree = (
    blueprint.keyed
      ? (id: Id) => below(id, prefix, [...ids, id])
      : blueprint.inner
        ? below(ONLY, prefix, ids)
        : {}
  ) as Record<string, unknown>;
  for (const name in blueprint.actions) {
    tree[name] = creator(prefix + name, blueprint.actions[name]!.hasPayload, ids);
  }
  for (const name in blueprint.branches) {
    if (own(blueprint.actions, name)) continue;
    let branch: object | undefined;
    // Lazy, because a recursive feature has no bottom.
    Object.defineProperty(tree, name, {
      enumerable: true,
      get: () => (branch ??= below(name, `${prefix}${name}.`, ids)),
    });
  }
  return tree;
}

function creator(type: string, hasPayload: boolean, ids: readonly Id[]): unknown {
  const create = (payload?: unknown): Action =>
    makeAction(type, hasPayload ? snapshot(payload) : undefined, ids);
  const match = (action: Action): boolean =>
    action?.type === type && ids.every((id, at) => action.ids?.[at] === id);
  const path = casePath(type, match);
  return Object.assign(
    create,
    path,
    { extract: (action: Action) => (match(action) ? action.payload : undefined) },
    hasPayload && {
      ok: path.where((result) => Object(result).ok === true),
      failed: path.where((result) => Object(result).ok === false),
    },
  );
}

interface CasePath {
  readonly type: string;
  readonly match: (action: Action) => boolean;
  readonly where: (test: (payload: unknown) => boolean) => CasePath;
}

function casePath(type: string, match: CasePath['match']): CasePath {
  return {
    type,
    match,
    where: (test) => casePath(type, (action) => match(action) && !!test(action.payload)),
  };
}
