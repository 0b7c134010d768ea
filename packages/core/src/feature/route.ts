import type { Id } from '../effect/action';
import {
  type ActionRule,
  addsName,
  type Blueprint,
  childBlueprint,
  type Handler,
  type HandlerTree,
  MAIN,
  ONLY,
  own,
} from './blueprint';
import { listensTo } from './sharing';

/** One level on the way from the root to the owner of an action. */
export interface Stop {
  readonly blueprint: Blueprint;
  /** The action's type as this level names it. */
  readonly type: string;
  readonly handler: Handler | undefined;
  /** The key of the next level; absent where the action's next id gives it. */
  readonly key: Id | undefined;
  /** The next level is a shared child, and some of its users listen to the action. */
  readonly hasListeners: boolean;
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
  const stops: Stop[] = [];
  let names = type.split('.');
  let blueprint: Blueprint | undefined = root;
  let feature = root;

  while (blueprint && names.length) {
    if (blueprint.logic) feature = blueprint;
    const stop = stopAt(blueprint, names);
    stops.push(stop);
    const rule = names.length === 1 ? own(blueprint.actions, names[0]!) : undefined;
    if (rule) return { stops, rule, top: outermostWithWork(stops, rule) };
    if (addsName(blueprint, stop.key)) names = names.slice(1);
    blueprint = childBlueprint(blueprint, stop.key!, feature);
  }
}

function stopAt(blueprint: Blueprint, names: readonly string[]): Stop {
  const { logic, branches } = blueprint;
  const type = names.join('.');
  const isShared = !!logic?.sharedKeys.includes(names[0]!);
  return {
    blueprint,
    type,
    handler: logic && findHandler(logic.handlers, names),
    key: nextKey(blueprint, names[0]!),
    hasListeners:
      isShared && Object.values(branches!).some((child) => listensTo(type, child, blueprint)),
  };
}

function nextKey({ inner, keyed, branches }: Blueprint, name: string): Id | undefined {
  if (inner) return keyed ? undefined : ONLY;
  return own(branches, MAIN) && !own(branches, name) ? MAIN : name;
}

function outermostWithWork(stops: readonly Stop[], rule: ActionRule): number {
  // The nearest feature is the one that takes a closed child out of its state.
  const closer = rule.closes && stops.filter(({ blueprint }) => blueprint.logic).at(-1);
  const depth = stops.findIndex(
    (stop) =>
      stop.handler || stop.hasListeners || stop.blueprint.logic?.hooks.length || stop === closer,
  );
  return depth < 0 ? stops.length - 1 : depth;
}

export function findHandler(handlers: HandlerTree, names: readonly string[]): Handler | undefined {
  let found: Handler | HandlerTree | undefined = handlers;
  for (const name of names) found = typeof found === 'object' ? own(found, name) : undefined;
  return typeof found === 'function' ? found : undefined;
}
