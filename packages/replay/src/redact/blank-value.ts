import { builtInName, isError, type Json, TAG } from '@detent/codec/internal';
import { isObject, isPlainObject } from '@detent/core/internal';
import { type KnownSecrets, REDACTED } from './known-secrets';

/** An empty value of the same type, so that most reducers still run. Even keys can be secrets. */
export function blankValue(value: unknown, secrets: KnownSecrets): unknown {
  if (value === undefined || value === null) return value;
  if (typeof value === 'string' || typeof value === 'number') return secrets.blankOf(value);
  if (typeof value === 'bigint') return 0n;
  if (typeof value === 'boolean') return false;
  if (Array.isArray(value)) return [];
  if (isPlainObject(value)) return {};
  if (isObject(value) && isError(value)) {
    return Object.defineProperty(new Error(REDACTED), 'stack', { value: '' });
  }
  const type = builtInName(value);
  if (type === 'Date') return new Date(0);
  if (type === 'Map') return new Map();
  return type === 'Set' ? new Set() : REDACTED;
}

/** A value of each type that `blankValue` tells apart, by the tag under which it is stored. */
const samples = (): Map<Json, unknown> =>
  new Map<Json, unknown>([
    ['undefined', undefined],
    ['number', 0],
    ['BigInt', 0n],
    ['Object', {}],
    ['Dictionary', {}],
    ['Date', new Date(0)],
    ['Map', new Map()],
    ['Set', new Set()],
    ['Error', new Error()],
  ]);

/** `blankValue` for a value that has been encoded. */
export function blankStored(json: Json, secrets: KnownSecrets): unknown {
  if (typeof json === 'string' && /^\[redacted( \d+)?\]$/.test(json)) return json;
  const tag = isPlainObject(json) ? json[TAG] : undefined;
  if (tag === undefined) return blankValue(json, secrets);
  const known = samples();
  return known.has(tag) ? blankValue(known.get(tag), secrets) : REDACTED;
}
