// Finding the shared features that a node uses, and holding those that no ancestor does.
import { type Blueprint, MAIN, own } from '../feature/blueprint';
import { record } from '../feature/children/record';
import { withLogic } from '../feature/finish';
import { standInsFor } from '../feature/sharing';
import { snapshot } from '../value/snapshot';
import type { Node } from './node';
import type { Runtime } from './runtime';

export type SharedStates = Readonly<Record<string, unknown>>;

const NONE: SharedStates = /* @__PURE__ */ Object.freeze({});

/** The nearest ancestor that shares a child under this key. */
export function holderOf({ parent }: Node, key: string): Node | undefined {
  if (!parent || parent.blueprint.logic?.sharedKeys.includes(key)) return parent;
  return holderOf(parent, key);
}

export function usedNode(user: Node, key: string): Node | undefined {
  return holderOf(user, key)?.child(key);
}

/** The states of what a feature uses. */
export function sharedOf(user: Node, read = (used: Node): unknown => used.read()): SharedStates {
  const { uses } = user.feature.logic!;
  if (!uses) return NONE;
  const states = Object.keys(uses).map((key) => [key, read(usedNode(user, key)!)]);
  return Object.freeze(Object.fromEntries(states) as SharedStates);
}

/** A parent for a feature that is run alone. It shares all that the feature needs. */
export function standInHolder(feature: Blueprint): Blueprint {
  const held = standInsFor(feature);
  const { name, state } = feature.logic!;
  const sharedKeys = Object.keys(held);
  return withLogic(record({ ...held, [MAIN]: feature }), { name, state, sharedKeys });
}

/** The value of a store's outermost node, given its feature's state and its `shared` option. */
export function withStandIns({ branches }: Blueprint, state: unknown, given?: object): unknown {
  if (!own(branches, MAIN)) return state;
  const states: Record<string, unknown> = { ...given, [MAIN]: state };
  for (const [key, held] of Object.entries(branches!)) states[key] ??= held.logic!.state();
  return snapshot(states);
}

/** The states of the shared features that the store itself holds. */
export function heldStates({ top, root }: Runtime): SharedStates {
  return top === root ? NONE : withoutMain(top.read());
}

export function withoutMain(value: unknown): SharedStates {
  const held = Object.entries(value as object).filter(([key]) => key !== MAIN);
  return Object.freeze(Object.fromEntries(held));
}
