import { isDraft } from 'immer';
import { belongsToReact, type DataKind, kindOf, tagOf } from './kind';
import { isDeadDraft, ORIGINAL } from './original';
import { isPlainObject } from './plain';
import { preview, previewKey } from './preview';
import { unsharedPositions } from './unshared';

/** An object that a walk has reached, and the way to it. */
export interface Place {
  readonly value: object;
  readonly parent?: Place;
  /** A field's name, a position, or a Map's key. */
  readonly key?: unknown;
  /** It is a key of its parent, which is a Map. */
  readonly isKey?: boolean;
  /** Only data lies on the way to it, so it is frozen and drafted. An instance, say, hides it. */
  readonly isInData: boolean;
  /** What an earlier value had here. The walk passes over the parts that the two share. */
  readonly before?: unknown;
}

/** What the walk found at a place. */
export interface Visit {
  readonly place: Place;
  readonly kind?: DataKind | 'draft' | 'dead draft';
  /** The enumerable accessors that it has. */
  readonly accessors: readonly PropertyKey[];
}

interface WalkOptions {
  /** An earlier value, whose parts are passed over. */
  readonly before?: unknown;
  /** Passed over too. The walk adds what need not be looked at again. */
  readonly seen?: WeakSet<object>;
  /** How many elements of each array to look at. */
  readonly widest?: number;
}

/** Each object in `root`, nearest first. It calls no getter, and takes any depth. */
export function visitsOf(root: object, options: WalkOptions = {}): Visit[] {
  const { before, seen = new WeakSet(), widest = Infinity } = options;
  const visits: Visit[] = [];
  const met = new Set<object>();
  const places: Place[] = [{ value: root, isInData: true, before }];
  for (const place of places) {
    const { value } = place;
    if (seen.has(value) || met.has(value)) continue;
    met.add(value);
    try {
      const visit = visitOne(place, places, { seen, widest });
      visits.push(visit);
      // Writable data may hold something else by the next time.
      if (!visit.kind || (visit.kind !== 'dead draft' && Object.isFrozen(value))) seen.add(value);
    } catch {
      // A proxy, such as a mock, may refuse to be looked at.
    }
  }
  return visits;
}

function visitOne(place: Place, places: Place[], { seen, widest }: WalkOptions): Visit {
  const { value } = place;
  const accessors: PropertyKey[] = [];
  if (isDeadDraft(value)) return { place, kind: 'dead draft', accessors };
  const kind = kindOf(value);
  const mayStandIn = kind || value instanceof Map || value instanceof Set;
  if (mayStandIn && isDraft(value)) return { place, kind: 'draft', accessors };
  // The store's own data, behind a proxy or lazy fields.
  if (kind && (Object.hasOwn(value, ORIGINAL) || Reflect.get(value, ORIGINAL))) {
    return { place, kind, accessors };
  }

  const isInData = place.isInData && !!kind;
  const isAlike = isInData && kindOf(place.before) === kind;
  const before = isAlike ? (place.before as object) : undefined;
  const add = (part: unknown, key: unknown, old?: unknown, isKey = false): void => {
    if (typeof part !== 'object' || !part || part === old || seen?.has(part)) return;
    // Neither immer nor a snapshot looks under a symbol.
    const isWalked = isInData && (typeof key !== 'symbol' || kind === 'Map');
    places.push({ value: part, parent: place, key, isKey, isInData: isWalked, before: old });
  };

  if (kind === 'Array') {
    const [items, old] = [value, before ?? []] as [unknown[], unknown[]];
    for (const at of unsharedPositions(items, old).slice(0, widest)) add(items[at], at, old[at]);
  } else if (kind === 'Map') {
    const old = before as Map<unknown, unknown> | undefined;
    for (const [key, item] of value as Map<unknown, unknown>) {
      add(key, undefined, undefined, true);
      add(item, key, old?.get(key));
    }
  } else if (kind === 'Set') {
    [...(value as Set<unknown>)].forEach((member, at) => add(member, at));
  } else {
    for (const key of keysToFollow(value, kind)) {
      const field = Object.getOwnPropertyDescriptor(value, key);
      if (field?.get && field.enumerable) accessors.push(key);
      add(field?.value, key, before && Object.getOwnPropertyDescriptor(before, key)?.value);
    }
  }
  return { place, kind, accessors };
}

function keysToFollow(value: object, kind: DataKind | undefined): PropertyKey[] {
  if (kind) return Reflect.ownKeys(value);
  if (isPlainObject(value) && belongsToReact(value)) return ['props'];
  // Not the indices of a typed array, nor the whole page behind a DOM node.
  const isOrdinary = tagOf(value) === 'Object' || tagOf(value) === 'Error';
  return isOrdinary ? Reflect.ownKeys(value) : [];
}

const LONGEST_PATH = 12;

/** The way to a place, and on to one of its fields, as code spells it after the root's name. */
export function pathOf(place: Place, field?: PropertyKey): string {
  const steps = field === undefined ? [] : [stepTo(field)];
  for (let at = place; at.parent; at = at.parent) {
    if (at.isKey) steps.push('.keys()');
    else
      steps.push(
        kindOf(at.parent.value) === 'Map' ? `.get(${preview(at.key, 0)})` : stepTo(at.key),
      );
  }
  steps.reverse();
  return steps.slice(0, LONGEST_PATH).join('') + (steps.length > LONGEST_PATH ? '…' : '');
}

function stepTo(key: unknown): string {
  return typeof key === 'string' && previewKey(key) === key ? `.${key}` : `[${preview(key)}]`;
}
