import { isPlainObject } from '@detent/core/internal';
import { BINARY_TYPE, fromBase64 } from './bytes';
import { type Classes, isClassCodec } from './classes';
import { fillError, isError, makeError } from './errors';
import {
  type Json,
  MAX_BIGINT_DIGITS,
  MAX_DEPTH,
  type Path,
  refusal,
  setOwn,
  TAG,
  tooDeep,
} from './format';

export interface DecodeOptions {
  classes?: Classes | undefined;
  /** What an error calls the value, such as `state`. */
  root?: string;
}

interface Walk {
  classes: Classes;
  path: Path;
  depth: number;
}

type Tagged = Record<string, Json | undefined>;

/**
 * Makes a fresh value from what `encode` returned. The data may come from anywhere: this throws
 * `undecodable-value`, `unknown-class` or `value-too-deep`, with the `path` of the part at fault.
 */
export function decode(json: Json, { classes = {}, root = 'value' }: DecodeOptions = {}): unknown {
  return decodeValue(json, { classes, path: [root], depth: 0 });
}

function decodeValue(json: Json | undefined, walk: Walk): unknown {
  if (typeof json !== 'object' || json === null) return json;
  // One more than `encode` allows, because a tag such as `undefined` is an object only here.
  if (walk.depth++ > MAX_DEPTH) throw tooDeep(walk.path);
  const value = Array.isArray(json)
    ? decodeList(json, walk)
    : tagOf(json) === undefined || tagOf(json) === 'Object'
      ? decodeFields(json, walk)
      : decodeTagged(json, walk);
  walk.depth--;
  return value;
}

function tagOf(json: Json | undefined): Json | undefined {
  return (json as Tagged | null | undefined)?.[TAG];
}

function decodeAt(key: string | number, json: Json | undefined, walk: Walk): unknown {
  walk.path.push(key);
  const value = decodeValue(json, walk);
  walk.path.pop();
  return value;
}

function decodeList(list: Json[], walk: Walk): unknown[] {
  const values: unknown[] = [];
  for (let index = 0; index < list.length; index++) {
    if (tagOf(list[index]) === 'hole') values.length++;
    else values.push(decodeAt(index, list[index], walk));
  }
  return values;
}

function decodeFields(json: Json | undefined, walk: Walk): Record<string, unknown> {
  if (!isPlainObject(json)) throw damaged(walk, 'object');
  const escaped = tagOf(json) !== undefined;
  const fields: Record<string, unknown> = {};
  for (const [key, field] of escaped ? pairs(json.value, walk) : Object.entries(json)) {
    if (typeof key !== 'string') throw damaged(walk, 'object');
    const value = decodeAt(key, field, walk);
    if (key in fields) setOwn(fields, key, value);
    else fields[key] = value;
  }
  return fields;
}

function pairs(json: Json | undefined, walk: Walk): [Json, Json][] {
  if (Array.isArray(json) && json.every((pair) => Array.isArray(pair) && pair.length === 2)) {
    return json as [Json, Json][];
  }
  throw damaged(walk, 'list of pairs');
}

function decodeTagged(json: Tagged, walk: Walk): unknown {
  const { [TAG]: tag, value } = json;
  switch (tag) {
    case 'undefined':
      return undefined;
    case 'Dictionary':
      return Object.setPrototypeOf(decodeFields(value, walk), null);
    case 'Set':
      if (!Array.isArray(value)) throw damaged(walk, tag);
      return new Set(decodeList(value, walk));
    case 'Map':
      return new Map(
        pairs(value, walk).map(([key, entry], index) => [
          decodeAt(index, key, walk),
          decodeAt(typeof key === 'string' ? key : index, entry, walk),
        ]),
      );
    case 'Error':
      return decodeError(json, walk);
    case 'class':
      return decodeInstance(json, walk);
  }
  const parse = typeof tag === 'string' && textParser(tag);
  if (!parse) {
    const spelt = typeof tag === 'string' ? JSON.stringify(tag.slice(0, 40)) : 'that is no string';
    const problem = `has an unknown tag ${spelt}. A newer version of Detent may have written it.`;
    throw refusal('undecodable-value', walk.path, problem);
  }
  if (tag === 'Date' && value === null) return new Date(NaN);
  const parsed = typeof value === 'string' && orDamaged(walk, tag, () => parse(value));
  if (parsed === false) throw damaged(walk, tag);
  return parsed;
}

/** For the types that are stored as one string. A parser refuses by returning false or throwing. */
function textParser(tag: string): ((text: string) => unknown) | false {
  switch (tag) {
    case 'number':
      return (text) => /^(NaN|-?Infinity|-0)$/.test(text) && Number(text);
    case 'BigInt':
      return (text) => text.length <= MAX_BIGINT_DIGITS && /^-?\d+$/.test(text) && BigInt(text);
    case 'Date':
      return parseDate;
    case 'URL':
      return (text) => new URL(text);
    case 'RegExp':
      return (text) => {
        const end = text.lastIndexOf('/');
        return text[0] === '/' && end > 0 && new RegExp(text.slice(1, end), text.slice(end + 1));
      };
    default:
      return BINARY_TYPE.test(tag) && ((text) => fromBase64(tag, text));
  }
}

/** ISO 8601 with a zone. Engines read other spellings each in their own way, or as local time. */
function parseDate(text: string): Date | false {
  const [, year, month, day, time = '00:00', zone = 'Z'] =
    /^([+-]?\d{4,6})-(\d\d)-(\d\d)(?:[T ]([\d:.]+)(Z|[+-]\d\d:?\d\d))?$/.exec(text) ?? [];
  const date = new Date(`${year}-${month}-${day}T${time}${zone.replace(/(\d\d)(\d\d)/, '$1:$2')}`);
  // Some engines take the 31st of February for a day in March.
  const dayExists = new Date(`${year}-${month}-${day}T00:00Z`).getUTCDate() === Number(day);
  return dayExists && !Number.isNaN(date.getTime()) && date;
}

function decodeError({ type, value }: Tagged, walk: Walk, prototype?: object): Error {
  const fields = decodeFields(value, walk);
  return orDamaged(walk, 'Error', () => {
    const error = makeError(String(type), fields);
    if (prototype) Object.setPrototypeOf(error, prototype);
    return fillError(error, fields);
  });
}

function decodeInstance({ name, value }: Tagged, walk: Walk): unknown {
  if (typeof name !== 'string') throw damaged(walk, 'class');
  if (!Object.hasOwn(walk.classes, name)) {
    const problem = `is a ${name.slice(0, 80)}, which is not listed in the \`classes\` option.`;
    throw refusal('unknown-class', walk.path, problem);
  }
  const entry = walk.classes[name]!;
  if (isClassCodec(entry)) {
    const data = decodeValue(value, walk);
    return orDamaged(walk, name, () => entry.decode(data));
  }
  return tagOf(value) === 'Error' && isError(entry.prototype)
    ? decodeError(value as Tagged, walk, entry.prototype)
    : Object.setPrototypeOf(decodeFields(value, walk), entry.prototype);
}

function orDamaged<Value>(walk: Walk, type: string, make: () => Value): Value {
  try {
    return make();
  } catch (cause) {
    throw Object.assign(damaged(walk, type), { cause });
  }
}

function damaged(walk: Walk, type: string): Error {
  return refusal('undecodable-value', walk.path, `is not a valid ${type}.`);
}
