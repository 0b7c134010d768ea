import type { Id } from '../effect/action';
import {
  type ActionRule,
  type Blueprint,
  childBlueprint,
  type Handler,
  type HandlerTree,
  ONLY,
  own,
} from './blueprint';

/** One level on the way from the root to the owner of an action. */
export interface Stop {
  /** The action's type as this level names it. */
  readonly type: string;
  readonly handler: Handler | undefined;
  /** The key of the next level; absent where the action's next id gives it. */
  readonly key: Id | undefined;
}

export interface Route {
  /** By depth. The last is the owner of the action. */
  readonly stops: readonly Stop[];
  readonly rule: ActionRule;
  /** The outermost depth with work to do. Nothing above it is read or drafted. */
  readonly top: number;
}

/** Works out where an action of this type goes, from the definitions alone. */
export function findRoute(root: Blueprint, type: string): Route | undefined {
  const names = type.split('.');
  const stops: Stop[] = [];
  let top = Infinity;
  let feature = root;
  let featureDepth = 0;

  for (let blueprint: Blueprint | undefined = root; blueprint && names.length;) {
    const { logic }: Blueprint = blueprint;
    const depth = stops.length;
    if (logic) [feature, featureDepth] = [blueprint, depth];

    const handler = logic && findHandler(logic.handlers, names);
    if (handler || logic?.hooks.length) top = Math.min(top, depth);

    const rule = names.length === 1 ? own(blueprint.actions, names[0]!) : undefined;
    const local = names.join('.');
    const key: Id | undefined = blueprint.keyed
      ? undefined
      : blueprint.inner
        ? ONLY
        : names.shift();
    stops.push({ type: local, handler, key });
    if (rule)
      return {
        stops,
        rule,
        top: Math.min(top, rule.closes ? featureDepth : rule.write ? depth : top),
      };
    blueprint = childBlueprint(blueprint, key!, feature);
  }
}

function findHandler(handlers: HandlerTree, names: readonly string[]): Handler | undefined {
  let found: Handler | HandlerTree | undefined = handlers;
  for (const name of names) found = typeof found === 'object' ? own(found, name) : undefined;
  return typeof found === 'function' ? found : undefined;
}
