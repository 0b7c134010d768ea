import type { Classes } from '@detent/codec';
import {
  BINARY_TYPE,
  builtInName,
  bytesOf,
  errorFields,
  isClassCodec,
  isError,
  MAX_DEPTH,
  registeredName,
  tooDeep,
} from '@detent/codec/internal';
import { changedPositions, isPlainObject, LONG_LIST } from '@detent/core/internal';

// A checksum is a sum, modulo 2^32, in which each part of a value is weighted by its place. So an
// edit moves it by an amount that can be worked out from the edited part alone.
// The arithmetic is part of the log format, and docs/log-format.md spells it out.

type Fields = Record<string, unknown>;

/** The checksum of a state that is being edited. */
export class Checksum {
  readonly #classes: Classes;
  #sum: number;

  /** Throws `value-too-deep` for a value that holds itself, as `update` does. */
  constructor(state: unknown, classes: Classes = {}) {
    this.#classes = classes;
    this.#sum = this.#sumOf(state, 0);
  }

  get value(): number {
    return this.#sum;
  }

  /** Takes in that the part at `path`, which leads through objects and arrays, was replaced. */
  update(path: readonly (string | number)[], before: unknown, after: unknown): void {
    this.#sum = this.valueIf(path, before, after);
  }

  /** What `update` would make of it. */
  valueIf(path: readonly (string | number)[], before: unknown, after: unknown): number {
    let change = this.#change(before, after, path.length);
    for (let depth = 0; depth < path.length; depth++) {
      change = Math.imul(change, weight(path[depth]!, depth));
    }
    return (this.#sum + change) | 0;
  }

  /** `#sumOf(after) - #sumOf(before)`, without visiting what the two share. */
  #change(before: unknown, after: unknown, depth: number): number {
    if (Object.is(before, after)) return 0;
    if (typeof before === 'object' && typeof after === 'object' && depth < MAX_DEPTH) {
      // The commonest case first, by a test that is several times quicker than `isPlainObject`.
      if (before?.constructor === Object && after?.constructor === Object) {
        return this.#fieldsChange(before as Fields, after as Fields, depth);
      }
      if (Array.isArray(before) && Array.isArray(after)) {
        return this.#listChange(before, after, depth);
      }
      if (isPlainObject(before) && isPlainObject(after)) {
        return this.#fieldsChange(before, after, depth);
      }
      const type = builtInName(before);
      if ((type === 'Map' || type === 'Set') && type === builtInName(after)) {
        return this.#listChange(contents(before!, type), contents(after!, type), depth);
      }
    }
    return (this.#sumOf(after, depth) - this.#sumOf(before, depth)) | 0;
  }

  #listChange(before: unknown[], after: unknown[], depth: number): number {
    const shared = Math.min(before.length, after.length);
    let sum = this.#listSum(after, depth, shared) - this.#listSum(before, depth, shared);
    const isLong = shared >= LONG_LIST && Object.isFrozen(before) && Object.isFrozen(after);
    const differing = isLong ? changedPositions(before, after) : undefined;
    for (let at = 0; at < (differing?.length ?? shared); at++) {
      const index = differing ? differing[at]! : at;
      if (Object.is(before[index], after[index])) continue;
      const change = this.#change(before[index], after[index], depth + 1);
      sum = (sum + Math.imul(change, weight(index, depth))) | 0;
    }
    return sum | 0;
  }

  #fieldsChange(before: Fields, after: Fields, depth: number): number {
    const oldKeys = Object.keys(before);
    const newKeys = Object.keys(after);
    let sum = 0;
    let kept = 0;
    for (let index = 0; index < newKeys.length; index++) {
      const key = newKeys[index]!;
      let change: number;
      if (oldKeys[index] === key || Object.hasOwn(before, key)) {
        kept++;
        change = this.#change(before[key], after[key], depth + 1);
      } else change = this.#sumOf(after[key], depth + 1);
      if (change) sum = (sum + Math.imul(change, weight(key, depth))) | 0;
    }
    if (kept === oldKeys.length) return sum;
    for (const key of oldKeys) {
      if (Object.hasOwn(after, key)) continue;
      sum = (sum - Math.imul(this.#sumOf(before[key], depth + 1), weight(key, depth))) | 0;
    }
    return sum;
  }

  #sumOf(value: unknown, depth: number): number {
    if (typeof value === 'string') return hashText(value, 1);
    if (typeof value === 'number') return hashNumber(value);
    if (typeof value === 'function' || typeof value === 'symbol') return hashText('unknown', 2);
    if (typeof value !== 'object' || value === null) return hashText(String(value), 2);
    if (depth > MAX_DEPTH) throw tooDeep(['state']);
    if (Array.isArray(value)) return (hashText('Array', 2) + this.#listSum(value, depth)) | 0;
    if (isPlainObject(value)) return (hashText('Object', 2) + this.#fieldsSum(value, depth)) | 0;
    return this.#richSum(value, depth) | 0;
  }

  #richSum(value: object, depth: number): number {
    const type = builtInName(value);
    if (type === 'Map' || type === 'Set') {
      return hashText(type, 2) + this.#listSum(contents(value, type), depth);
    }
    const name = registeredName(value, this.#classes);
    const entry = name === undefined ? undefined : this.#classes[name]!;
    if (entry && isClassCodec(entry)) {
      return hashText(name!, 2) + this.#listSum([entry.encode(value)], depth);
    }
    if (isError(value)) {
      // A stack differs between processes.
      return hashText('Error', 2) + this.#fieldsSum({ ...errorFields(value), stack: null }, depth);
    }
    if (entry) return hashText(name!, 2) + this.#fieldsSum(value as Fields, depth);
    if (type === 'Date') return hashText(`${type} ${(value as Date).getTime()}`, 2);
    if (type === 'URL' || type === 'RegExp') return hashText(`${type} ${value}`, 2);
    if (!BINARY_TYPE.test(type)) return hashText('unknown', 2);
    return mix(bytesOf(value as ArrayBuffer).reduce(absorb, hashText(type, 2)));
  }

  #listSum(list: unknown[], depth: number, from = 0): number {
    let sum = 0;
    for (let index = from; index < list.length; index++) {
      sum = (sum + Math.imul(this.#sumOf(list[index], depth + 1), weight(index, depth))) | 0;
    }
    return sum;
  }

  #fieldsSum(fields: Fields, depth: number): number {
    let sum = 0;
    for (const key of Object.keys(fields)) {
      sum = (sum + Math.imul(this.#sumOf(fields[key], depth + 1), weight(key, depth))) | 0;
    }
    return sum;
  }
}

/** A checksum as a log holds it. */
export function checksumText(sum: number): string {
  return (sum >>> 0).toString(16).padStart(8, '0');
}

/** A Set's members, or a Map's keys and values in turn. */
function contents(collection: object, type: 'Map' | 'Set'): unknown[] {
  if (type === 'Set') return [...(collection as Set<unknown>)];
  const parts: unknown[] = [];
  (collection as Map<unknown, unknown>).forEach((value, key) => parts.push(key, value));
  return parts;
}

/** Odd, so that it loses no bit; and different at each depth, so that `a.b` is not `b.a`. */
function weight(key: string | number, depth: number): number {
  return mix(absorb(typeof key === 'string' ? hashText(key, 3) : hashNumber(key), depth)) | 1;
}

function hashNumber(value: number): number {
  if (Object.is(value, value | 0)) return mix(absorb(mix(4), value));
  return hashText(value === 0 ? '-0' : String(value), 4);
}

function hashText(text: string, seed: number): number {
  let hash = mix(seed);
  for (let index = 0; index < text.length; index++) hash = absorb(hash, text.charCodeAt(index));
  return mix(hash);
}

function absorb(hash: number, unit: number): number {
  const product = Math.imul(hash ^ unit, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The finalising step of MurmurHash3. */
function mix(hash: number): number {
  const first = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
