import type { Overrides } from '../dependency/container';
import type { Id } from '../effect/action';
import type { Dependencies } from '../effect/context';
import type { Effect } from '../effect/effect';
import type { IssueCode } from '../issue/advice';

/**
 * What the store knows of a feature or of a kind of child: how its value holds the values of its
 * children. A new kind of child is one more implementation of this, and nothing else.
 */
export interface Blueprint<Value = unknown> {
  /** Its own actions, by name. */
  readonly actions: Readonly<Record<string, ActionRule>>;
  /** Children that an action's type names. */
  readonly branches?: Readonly<Record<string, Blueprint>>;
  /** The one sort of child that it wraps, which adds nothing to an action's type. */
  readonly inner?: Blueprint;
  /** Whether there are many of `inner`, which an action's `ids` pick from. */
  readonly keyed?: boolean;
  /** Only a feature has this. */
  readonly logic?: Logic;
  /** Set on the `self` marker, which stands for the nearest feature. */
  readonly isSelf?: boolean;

  /** Whether the value has the shape that the other methods rely on. */
  accepts(value: unknown): boolean;
  /** Whether two values in one place have the same identity. */
  same(a: Value, b: Value): boolean;
  /** The id under which `each` files this value. */
  idOf?(value: Value): unknown;
  /** A child's value, or `undefined`. `index` is given only when it is right for this value. */
  get(value: Value, key: Id, index?: Index): unknown;
  /** A frozen copy with these children's values replaced. */
  put(value: Value, children: readonly Placed[], index?: Index): Value;
  /** The keys of the children that are there, in order. */
  keys(value: Value): readonly Id[];
  /** The keys of the children that may differ between two values. Keeps `index` up to date. */
  changed(before: Value | undefined, after: Value, notes: Notes): Iterable<Id>;
  /** The fields and positions that lead from the value to a child's. */
  pathTo(value: Value, key: Id, index?: Index): (string | number)[];
  /** The key of the child whose value is `holder[field]`, in the value or in a part of it. */
  keyAt(holder: object, field: PropertyKey): Id | undefined;
  createIndex?(): Index;
  /** Where a child's own edit has changed its key: the new key. */
  keyOf?(child: unknown): Id;

  /** For a holder that can be dismissed from within: the action that closes a child. */
  readonly closeAction?: string;
  /** The value without the child under `key`. */
  close?(value: Value, key: Id): Value;
}

/** The key of the child of a wrapper that is not keyed. */
export const ONLY = 0;

/** The key of a feature that is run alone, under the holder of what it uses. No name has a dot. */
export const MAIN = '.';

export interface Placed {
  readonly key: Id;
  readonly value: unknown;
}

/** Where each row is in its array. */
export interface Index {
  has(id: Id): boolean;
  /** -1 if there is no such row. `rows` is the array as it is now. */
  positionOf(id: Id, rows?: readonly unknown[]): number;
}

/** What a blueprint may keep, and say, about one place in a store's state. */
export interface Notes {
  readonly index: Index | undefined;
  flag(code: IssueCode, detail?: string): void;
}

export interface ActionRule {
  readonly hasPayload: boolean;
  /** Whether `store.send` offers it. */
  readonly fromView?: boolean;
  /** Why this payload is refused. An `external` one did not come from typed code. */
  fault?(payload: unknown, external: boolean): string | undefined;
  /** An edit that the action makes by itself, before any handler. */
  write?(value: unknown, payload: unknown): unknown;
  /** Closes the nearest holder's child once the parent has run. */
  readonly closes?: boolean;
}

interface Surroundings {
  readonly actions: unknown;
  readonly ids: readonly Id[];
  readonly deps: Dependencies;
  readonly shared: object;
}

export type Handler = (state: unknown, argument: unknown, context: Surroundings) => Effect | void;

export interface HandlerTree {
  readonly [name: string]: Handler | HandlerTree | undefined;
}

/** `after` has no `select`; `onChange` has one. */
export interface Hook {
  readonly select?: (state: unknown) => unknown;
  readonly handler: Handler;
}

export interface SubscriptionRule {
  readonly select: (state: unknown, shared: object) => unknown;
  readonly start: (key: unknown, context: Surroundings) => Effect | void;
}

export type Features = Readonly<Record<string, Blueprint>>;

/** What holds of a feature together with its descendants, so that the store can pass over the rest. */
export interface Reach {
  /** The shared features that they use, and that none of them holds. */
  readonly needs: Features;
  /** The types of those features' actions that they listen to. */
  readonly listens: ReadonlySet<string>;
  readonly subscribes: boolean;
}

export interface Logic extends Reach {
  readonly state: (...args: never[]) => unknown;
  /** Absent if it uses nothing. */
  readonly uses?: Features;
  /** The names of its `shared` children. */
  readonly sharedKeys: readonly string[];
  readonly subscriptions: readonly SubscriptionRule[];
  readonly name: string;
  readonly handlers: HandlerTree;
  readonly hooks: readonly Hook[];
  readonly privateKeys: readonly string[];
  readonly overrides: readonly ((overrides: Overrides) => void)[];
  creators?: unknown;
}

/** The public objects carry their blueprint under a key that their types leave out. */
export function blueprintOf(child: unknown): Blueprint {
  return (child as { '~blueprint': Blueprint })?.['~blueprint'];
}

/** A `oneOf` has no logic as a child, and has this blueprint as the root of a store. */
export function rootBlueprintOf(feature: unknown): Blueprint {
  return (feature as { '~root'?: Blueprint })?.['~root'] ?? blueprintOf(feature);
}

export function isShared(child: unknown): boolean {
  return '~shared' in Object(child);
}

export function withBlueprint<T, Value>(blueprint: Blueprint<Value>): T {
  return { '~blueprint': blueprint } as T;
}

export function blueprintsOf(children: object = {}): Record<string, Blueprint> {
  return Object.fromEntries(
    Object.entries(children).map(([key, child]) => [key, blueprintOf(child)]),
  );
}

/** Looks a name up without finding `constructor` and its like. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, key: Id): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** The blueprint of a child. `feature` is the nearest feature, for which `self` stands. */
export function childBlueprint(
  parent: Blueprint,
  key: Id,
  feature: Blueprint,
): Blueprint | undefined {
  const child = parent.inner ?? own(parent.branches, key);
  return child?.isSelf ? feature : child;
}

/** Whether the child under this key is named in an action's type. A wrapper's is not. */
export function addsName(parent: Blueprint, key: Id | undefined): boolean {
  return !parent.inner && key !== MAIN;
}
