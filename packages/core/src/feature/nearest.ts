import { addsName, type Blueprint, childBlueprint, ONLY } from './blueprint';

const LONGEST_NAME = 200;

/** The candidate that is most like `name`, if any is close enough to be what was meant. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let least = Math.max(2, name.length / 2);
  for (const candidate of candidates) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least || (!best && distance === least)) [best, least] = [candidate, distance];
  }
  return best;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/** The types of a feature's actions and of its descendants'. A recursive child is entered once. */
export function* actionTypes(
  blueprint: Blueprint,
  prefix = '',
  outer = blueprint,
  recursed = false,
): Generator<string> {
  const feature = blueprint.logic ? blueprint : outer;
  for (const name in blueprint.actions) yield prefix + name;
  for (const key of blueprint.inner ? [ONLY] : Object.keys(blueprint.branches ?? {})) {
    const child = childBlueprint(blueprint, key, feature)!;
    if (child === feature && recursed) continue;
    yield* actionTypes(
      child,
      addsName(blueprint, key) ? `${prefix}${key}.` : prefix,
      feature,
      child === feature || (recursed && !child.logic),
    );
  }
}

/** The action that a mistyped or misplaced `type` most likely meant. */
export function nearestAction(feature: Blueprint, type: string): string | undefined {
  const types = [...actionTypes(feature)];
  return types.find((candidate) => candidate.endsWith(`.${type}`)) ?? nearest(type, types);
}
