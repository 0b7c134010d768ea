import { current, isDraft } from 'immer';
import { checks, isDeadDraft, isPlainObject, kindOf, tagOf } from '@detent/core/internal';
import { BINARY_TYPE, bytesOf, toBase64 } from './bytes';
import { type Classes, hidesContents, isClassCodec, registeredName } from './classes';
import { errorFields, errorType, isError } from './errors';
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

export interface EncodeOptions {
  classes?: Classes | undefined;
  /** What an error calls the value, such as `state`. */
  root?: string;
  /** Swaps the value of an object's field, or of a Map's string key, before it is encoded. */
  replace?: ((key: string, value: unknown) => unknown) | undefined;
}

interface Walk extends EncodeOptions {
  path: Path;
  ancestors: object[];
}

/**
 * Copies a value into plain JSON data, from which `decode` makes an equal value.
 * Throws `unencodable-value` or `value-too-deep`, with the `path` of the part at fault.
 */
export function encode(value: unknown, options: EncodeOptions = {}): Json {
  const { classes, replace, root = 'value' } = options;
  return encodeValue(value, { classes, replace, path: [root], ancestors: [] });
}

function encodeValue(value: unknown, walk: Walk): Json {
  switch (typeof value) {
    case 'string':
    case 'boolean':
      return value;
    case 'number':
      if (Object.is(value, -0)) return tagged('number', '-0');
      return Number.isFinite(value) ? value : tagged('number', String(value));
    case 'undefined':
      return { [TAG]: 'undefined' };
    case 'bigint': {
      const digits = String(value);
      if (digits.length <= MAX_BIGINT_DIGITS) return tagged('BigInt', digits);
      throw refuse(walk, `has more than ${MAX_BIGINT_DIGITS} digits.`);
    }
    case 'object': {
      if (value === null) return null;
      if (walk.ancestors.includes(value)) {
        throw refuse(walk, 'refers back to an object that holds it. Refer to that by its id.');
      }
      if (walk.ancestors.push(value) > MAX_DEPTH) throw tooDeep(walk.path);
      const encoded = encodeObject(value, walk);
      walk.ancestors.pop();
      return encoded;
    }
    default:
      throw refuse(walk, `is a ${typeof value}, which cannot be stored. Keep only data in it.`);
  }
}

function encodeObject(value: object, walk: Walk): Json {
  if (isDeadDraft(value)) {
    throw refuse(walk, 'is a draft whose handler has returned. Put `deepCopy(draft)` there.');
  }
  const kind = kindOf(value);
  if (kind === 'Object') {
    if (Object.getOwnPropertySymbols(value).some(Object.prototype.propertyIsEnumerable, value)) {
      throw refuse(walk, 'has a symbol as a key, which cannot be stored. Use a string.');
    }
    const fields = encodeFields(value, walk);
    return Object.getPrototypeOf(value) ? fields : tagged('Dictionary', fields);
  }
  if (isPlainObject(value)) {
    throw refuse(walk, 'is a React element, which cannot be stored. Keep the data that it shows.');
  }
  const type = value.constructor?.name;
  if (kind === 'Array' && type === kind) return encodeList(value as unknown[], walk);
  if (isDraft(value)) return encodeObject(current(value), walk);

  const name = registeredName(value, walk.classes);
  if (name !== undefined) return { [TAG]: 'class', name, value: encodeInstance(value, name, walk) };
  if (isError(value)) return encodeError(value, walk);

  if (kind === 'Set') return tagged(kind, encodeList([...(value as Set<unknown>)], walk));
  if (kind === 'Map') return tagged(kind, encodeEntries(value as Map<unknown, unknown>, walk));

  // A subclass of a built-in type has another name, and falls through to the refusal.
  if (type === tagOf(value) || (type === 'Buffer' && ArrayBuffer.isView(value))) {
    if (BINARY_TYPE.test(type)) return tagged(type, toBase64(bytesOf(value as ArrayBuffer)));
    switch (type) {
      case 'Date':
        return tagged(type, (value as Date).toJSON());
      case 'URL':
      case 'RegExp':
        return tagged(type, String(value));
    }
  }
  throw refuse(
    walk,
    `is an instance of ${checks?.libraryName(value) || type || 'a class'}, which cannot be stored as it is. ` +
      'Use plain data, or list the class in the `classes` option.',
  );
}

function encodeAt(key: string | number, value: unknown, walk: Walk): Json {
  walk.path.push(key);
  const replaced = walk.replace && typeof key === 'string' ? walk.replace(key, value) : value;
  const encoded = encodeValue(replaced, walk);
  walk.path.pop();
  return encoded;
}

function encodeList(list: unknown[], walk: Walk): Json[] {
  const encoded: Json[] = [];
  for (let index = 0; index < list.length; index++) {
    encoded.push(index in list ? encodeAt(index, list[index], walk) : { [TAG]: 'hole' });
  }
  return encoded;
}

function encodeEntries(map: Map<unknown, unknown>, walk: Walk): Json[] {
  return Array.from(map, ([key, value], index) => [
    encodeAt(index, key, walk),
    encodeAt(typeof key === 'string' ? key : index, value, walk),
  ]);
}

function encodeFields(object: object, walk: Walk): Json {
  const fields: Record<string, Json> = {};
  for (const key of Object.keys(object)) {
    const encoded = encodeAt(key, (object as Record<string, unknown>)[key], walk);
    if (key in fields) setOwn(fields, key, encoded);
    else fields[key] = encoded;
  }
  return Object.hasOwn(fields, TAG) ? tagged('Object', Object.entries(fields)) : fields;
}

function encodeError(error: Error, walk: Walk): Json {
  return { [TAG]: 'Error', type: errorType(error), value: encodeFields(errorFields(error), walk) };
}

function encodeInstance(instance: object, name: string, walk: Walk): Json {
  const entry = walk.classes![name]!;
  if (isClassCodec(entry)) return encodeValue(entry.encode(instance), walk);
  if (hidesContents(instance)) {
    throw refuse(
      walk,
      `is a ${name}, which holds more than its public fields. ` +
        `List it as \`${name}: { type, encode, decode }\` in the \`classes\` option.`,
    );
  }
  return isError(instance) ? encodeError(instance, walk) : encodeFields(instance, walk);
}

function tagged(tag: string, value: Json): Json {
  return { [TAG]: tag, value };
}

function refuse(walk: Walk, problem: string): Error {
  return refusal('unencodable-value', walk.path, problem);
}
