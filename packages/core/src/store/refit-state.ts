// Carries a state over from one version of a feature to the next. Development builds only.
import type { Id } from '../effect/action';
import {
  type Blueprint,
  childBlueprint,
  type Logic,
  MAIN,
  type Placed,
} from '../feature/blueprint';
import { isPlainObject } from '../value/plain';

type Fields = Record<string, unknown>;

/** A definition before an edit and after it. A child that is new has no `old`. */
export interface Versions {
  readonly old: Blueprint | undefined;
  readonly next: Blueprint;
  /** The nearest features, for which `self` stands. */
  readonly oldFeature: Blueprint;
  readonly nextFeature: Blueprint;
}

const MISFIT = /* @__PURE__ */ Symbol('misfit');

/** The versions of a child; nothing if the edit took it away. */
export function versionsBelow(outer: Versions, key: Id): Versions | undefined {
  const old = outer.old && childBlueprint(outer.old, key, outer.oldFeature);
  const next = childBlueprint(outer.next, key, outer.nextFeature);
  if (!next) return undefined;
  return {
    old,
    next,
    oldFeature: old?.logic ? old : outer.oldFeature,
    nextFeature: next.logic ? next : outer.nextFeature,
  };
}

/** Whether both hold their children in the same way, so that one node can serve them in turn. */
export function isSameKind(a: Blueprint, b: Blueprint): boolean {
  return (
    a.keyed === b.keyed &&
    a.closeAction === b.closeAction &&
    !a.logic === !b.logic &&
    !a.branches === !b.branches &&
    !a.inner?.logic === !b.inner?.logic
  );
}

export class StateRefit {
  /** The places whose state no longer fitted, and has started afresh. */
  readonly restarted = new Set<string>();
  private readonly firstStates = new Map<Logic, unknown>();

  /** `first` is the state to start from if nothing of this one fits. */
  whole(versions: Versions, value: unknown, first: () => unknown): unknown {
    const fitted = this.fit(versions, value, 'state');
    if (fitted !== MISFIT) return fitted;
    this.restarted.clear();
    this.restarted.add('state');
    return first();
  }

  /** `offered` is what the parent's first state has in this place. */
  private fit(versions: Versions, given: unknown, place: string, offered?: unknown): unknown {
    const { old, next } = versions;
    if (!next.accepts(given)) return MISFIT;
    const first = this.firstState(next) ?? offered;
    const value = next.logic
      ? this.withNewFields(given, this.firstState(old), first, place)
      : given;

    const children: Placed[] = [];
    for (const key of new Set(next.keys(value))) {
      const part = next.get(value, key);
      // An optional that is closed.
      if (part === undefined && next.close && !next.keyed) continue;
      const within = next.inner || key === MAIN ? place : `${place}.${key}`;
      const offer = next.logic && isPlainObject(first) ? first[key] : undefined;
      let fitted = this.fit(versionsBelow(versions, key)!, part, within, offer);
      if (fitted === MISFIT) {
        if (offer === undefined) return MISFIT;
        this.restarted.add(within);
        fitted = offer;
      }
      if (fitted !== part) children.push({ key, value: fitted });
    }
    return children.length ? next.put(value, children) : value;
  }

  /** Follows what the edit did to the first state: a key that it added, or gave another type. */
  private withNewFields(value: unknown, oldFirst: unknown, first: unknown, place: string): unknown {
    if (!isPlainObject(value) || !isPlainObject(first)) return value;
    const before: Fields = isPlainObject(oldFirst) ? oldFirst : {};
    const changes = Object.entries(first).flatMap(([key, initial]) => {
      if (!(key in value)) return key in before ? [] : [[key, initial] as const];
      const within = `${place}.${key}`;
      if (isOtherType(before[key], initial) && isOtherType(value[key], initial)) {
        this.restarted.add(within);
        return [[key, initial] as const];
      }
      const part = this.withNewFields(value[key], before[key], initial, within);
      return part === value[key] ? [] : [[key, part] as const];
    });
    return changes.length ? { ...value, ...Object.fromEntries(changes) } : value;
  }

  /** As far as it can be made with no arguments. */
  private firstState(blueprint: Blueprint | undefined): unknown {
    const logic = blueprint?.logic;
    if (!logic || MAIN in blueprint.branches!) return undefined;
    if (!this.firstStates.has(logic)) {
      try {
        this.firstStates.set(logic, logic.state());
      } catch {
        this.firstStates.set(logic, undefined);
      }
    }
    return this.firstStates.get(logic);
  }
}

/** `null` and `undefined` go with every type. */
function isOtherType(a: unknown, b: unknown): boolean {
  const typeOf = (value: unknown): string => Object.prototype.toString.call(value);
  return a != null && b != null && typeOf(a) !== typeOf(b);
}
