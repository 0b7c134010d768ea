// What a feature's definition says of shared features and subscriptions, at any depth.
import {
  type Blueprint,
  type Features,
  type HandlerTree,
  type Logic,
  type Reach,
} from './blueprint';

/** The nearest features at or under a blueprint. `outer` is the one for which `self` stands. */
export function featuresIn(blueprint: Blueprint, outer?: Blueprint): Blueprint[] {
  const resolved = (blueprint.isSelf && outer) || blueprint;
  return resolved.logic ? [resolved] : featuresUnder(resolved, outer);
}

/** The same, leaving out the blueprint itself. */
export function featuresUnder({ inner, branches = {} }: Blueprint, outer?: Blueprint): Blueprint[] {
  return (inner ? [inner] : Object.values(branches)).flatMap((child) => featuresIn(child, outer));
}

/** Whether a feature at or under the blueprint listens to this action of a shared feature. */
export function listensTo(type: string, blueprint: Blueprint, outer: Blueprint): boolean {
  return featuresIn(blueprint, outer).some(({ logic }) => logic!.listens.has(type));
}

/** Sums up a feature and its children, leaving out what it settles itself as their holder. */
export function reachOf(
  structure: Blueprint,
  { uses, sharedKeys, handlers, subscriptions }: Omit<Logic, keyof Reach>,
): Reach {
  const children = featuresUnder(structure).map(({ logic }) => logic!);
  const isOutward = (type: string): boolean => !sharedKeys.includes(type.split('.')[0]!);
  const needed = children.flatMap(({ needs }) => Object.entries(needs));
  return {
    needs: { ...Object.fromEntries(needed.filter(([key]) => isOutward(key))), ...uses },
    listens: new Set([
      ...children.flatMap(({ listens }) => [...listens]).filter(isOutward),
      ...Object.keys(uses ?? {}).flatMap((key) => typesUnder(key, handlers?.[key])),
    ]),
    subscribes: subscriptions.length > 0 || children.some(({ subscribes }) => subscribes),
  };
}

function typesUnder(type: string, listener: HandlerTree[string]): string[] {
  if (typeof listener === 'function') return [type];
  return Object.entries(listener ?? {}).flatMap(([name, below]) =>
    typesUnder(`${type}.${name}`, below),
  );
}

/** What a store of this feature alone must hold: what it needs, and what those need in turn. */
export function standInsFor({ logic }: Blueprint): Features {
  const { needs } = logic!;
  return Object.assign({}, ...Object.values(needs).map(standInsFor), needs) as Features;
}
