// What tools may ask of a feature's definition, with no store.
import { rootBlueprintOf, own, type Blueprint } from '../feature/blueprint';
import { actionTypes, nearestAction } from '../feature/nearest';
import { findRoute } from '../feature/route';
import type { AnyFeature } from '../feature/typing/child';
import { standInHolder } from '../store/holder';

export interface DeclaredAction {
  readonly hasPayload: boolean;
  /** Why this payload is refused. An `external` one is also checked against its schema. */
  fault?(payload: unknown, external: boolean): string | undefined;
}

export interface Outline {
  /** Its own, its descendants' and those of what it uses. A recursive child is entered once. */
  actionTypes(): string[];
  action(type: string): DeclaredAction | undefined;
  /** The action that a mistyped or misplaced `type` most likely meant. */
  nearestAction(type: string): string | undefined;
  /** The names of the `optional` children, at any depth. */
  optionalNames(): Set<string>;
}

export function isFeature(value: unknown): value is AnyFeature {
  return rootBlueprintOf(value)?.logic !== undefined;
}

export function outlineOf(feature: unknown): Outline {
  const root = standInHolder(rootBlueprintOf(feature));
  return {
    actionTypes: () => [...actionTypes(root)],
    action: (type) => findRoute(root, type)?.rule,
    nearestAction: (type) => nearestAction(root, type),
    optionalNames: () => optionalNames(root),
  };
}

function optionalNames(root: Blueprint): Set<string> {
  const names = new Set<string>();
  const blueprints = new Set([root]);
  for (const { inner, branches = {} } of blueprints) {
    if (inner) blueprints.add(inner);
    for (const [name, child] of Object.entries(branches)) {
      if (child.inner && !child.keyed) names.add(name);
      blueprints.add(child);
    }
  }
  return names;
}

/** Whether these names lead through plain children to a stack. */
export function hasStackAt(feature: unknown, names: readonly string[]): boolean {
  let found: Blueprint | undefined = rootBlueprintOf(feature);
  for (const name of names) found = found?.logic && own(found.branches, name);
  return found?.closeAction === 'popFrom';
}
