import fastDeepEqual from 'fast-deep-equal';
import { canonical, isObject, undrafted, type Canonical } from './canonical';
import { customEqual, type Customised } from './custom';
import { isDeadDraft } from './original';
import { unsharedPositions } from './unshared';

type Pair = readonly [object, object];

/** Pairs met on the way, taken as equal until one of them differs. This is what ends a cycle. */
class Assumptions {
  private readonly partners = new Map<object, Set<object>>();
  private readonly order: Pair[] = [];

  /** False if the pair was there already. */
  add(pair: Pair): boolean {
    const [a, b] = pair;
    const partners = this.partners.get(a) ?? new Set();
    if (partners.has(b)) return false;
    this.partners.set(a, partners.add(b));
    this.order.push(pair);
    return true;
  }

  /** Runs a comparison that may fail without failing the whole, and then forgets what it assumed. */
  trial(comparison: () => boolean): boolean {
    const mark = this.order.length;
    if (comparison()) return true;
    for (const [a, b] of this.order.splice(mark)) this.partners.get(a)?.delete(b);
    return false;
  }
}

// Set while a comparison runs, so that a `customEqual` method that calls `equal` joins it.
let running: Assumptions | undefined;

/**
 * Whether two values have the same contents. It knows classes, cycles, Maps, Sets, Dates, Errors
 * and the other built-in types, from any realm. Functions, promises and instances with `#private`
 * fields equal only themselves, unless the class has a {@link customEqual} method.
 */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const outer = running;
  const assumed = (running ??= new Assumptions());
  try {
    return assumed.trial(() => compare(a, b, assumed));
  } finally {
    running = outer;
  }
}

/** A loop over a list of pairs, so that depth cannot overflow the stack. */
function compare(first: unknown, second: unknown, assumed: Assumptions): boolean {
  const pending: Pair[] = [];
  const meet = (a: unknown, b: unknown): boolean => {
    if (a === b) return true;
    if (!isObject(a) || !isObject(b)) return fastDeepEqual(a, b);
    const pair = [a, b] as const;
    if (assumed.add(pair)) pending.push(pair);
    return true;
  };

  if (!meet(first, second)) return false;
  for (let pair; (pair = pending.pop());) {
    const a = undrafted(pair[0]) as Customised;
    const b = undrafted(pair[1]);
    if (a === b) continue;
    const left = canonical(a);
    const right = canonical(b);
    if (left.prototype !== right.prototype) return false;
    if (isDeadDraft(a)) return false;
    if (a[customEqual]) {
      if (left.tag !== right.tag || !a[customEqual](b)) return false;
    } else if (!sameLevel(left, right, meet)) {
      return false;
    }
  }
  return true;
}

/** The plain data of one level: everything but the objects that it points to. */
function outline(form: Canonical, keys: readonly PropertyKey[]): unknown[] {
  const { kind, tag, name, contents, items, fields } = form;
  const leaves = keys.map((key) => {
    const field = fields.get(key);
    return isObject(field) ? ['object'] : fields.has(key) ? field : ['absent'];
  });
  return [kind, tag, name, contents, items.length, fields.size, leaves];
}

function sameLevel(a: Canonical, b: Canonical, meet: (a: unknown, b: unknown) => boolean): boolean {
  if (a.kind === 'opaque' || a.hasPrivateFields) return false;
  const keys = [...a.fields.keys()];
  if (!fastDeepEqual(outline(a, keys), outline(b, keys))) return false;
  for (const [key, field] of a.fields) if (isObject(field)) meet(field, b.fields.get(key));

  const [left, right] = [a.items, b.items];
  if (a.kind === 'set') return sameMembers(left as unknown[], right as unknown[]);
  if (a.kind === 'map') return sameEntries(left as Entry[], right as Entry[], meet);
  if (a.kind === 'array') {
    return unsharedPositions(left as [], right as []).every((at) => meet(left[at], right[at]));
  }
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index] && !meet(left[index], right[index])) return false;
  }
  return true;
}

type Entry = [unknown, unknown];

function sameEntries(a: Entry[], b: Entry[], meet: (a: unknown, b: unknown) => boolean): boolean {
  const values = new Map(b);
  const byObject = ([key]: Entry): boolean => isObject(key);
  return (
    a.every(([key, value]) => isObject(key) || (values.has(key) && meet(value, values.get(key)))) &&
    sameMembers(a.filter(byObject), b.filter(byObject))
  );
}

/** Whether the members pair off, in any order. */
function sameMembers(a: unknown[], b: unknown[]): boolean {
  const unpaired = new Set(b);
  const pairOff = (member: unknown): boolean => {
    for (const other of unpaired) if (equal(member, other)) return unpaired.delete(other);
    return false;
  };
  return a.length === b.length && a.filter((member) => !unpaired.delete(member)).every(pairOff);
}
