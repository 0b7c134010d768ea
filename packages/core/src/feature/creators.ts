import { type Action, type Id, makeAction } from '../effect/action';
import { snapshot } from '../value/snapshot';
import { type Blueprint, childBlueprint, ONLY } from './blueprint';

/** The tree of creators of a feature, made when it is first asked for. */
export function creatorsOf(feature: Blueprint): unknown {
  return (feature.logic!.creators ??= creatorTree(feature, feature, '', []));
}

function creatorTree(
  blueprint: Blueprint,
  outer: Blueprint,
  prefix: string,
  ids: readonly Id[],
): object {
  const feature = blueprint.logic ? blueprint : outer;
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
  create.type = type;
  create.match = (action: Action): boolean =>
    action?.type === type && ids.every((id, at) => action.ids?.[at] === id);
  create.extract = (action: Action): unknown => (create.match(action) ? action.payload : undefined);
  return create;
}
