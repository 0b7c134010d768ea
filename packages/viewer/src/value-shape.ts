import type { Classes } from '@detent/codec';
import { errorFields, isClassCodec, registeredName } from '@detent/codec/internal';
import { canonical, isObject, isPlainObject, preview } from '@detent/core/internal';
import type { Branch, Literal, LongText } from './page-data';

/** One level of an object, with its parts as they are. */
export interface BranchShape extends Omit<Branch, 'items'> {
  values: unknown[];
}

export type Shape = Literal | LongText | BranchShape;

const LONGEST_INLINE_TEXT = 100;

/** Whether a value is written in place each time, and has no shape. */
export function isInline(value: unknown): value is string | number | boolean | null {
  if (typeof value === 'string') return value.length <= LONGEST_INLINE_TEXT;
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === 'boolean' || value === null;
}

export function shapeOf(value: unknown, classes: Classes | undefined): Shape {
  if (typeof value === 'string') return { text: value };
  if (!isObject(value)) return { literal: preview(value) };
  if (Array.isArray(value)) return { values: Array.from(value) };
  if (isPlainObject(value)) return fieldsOf(value);

  const listedAs = registeredName(value, classes);
  const listed = listedAs === undefined ? undefined : classes![listedAs]!;
  if (listed && isClassCodec(listed)) {
    const data = listed.encode(value);
    return { name: listedAs, ...fieldsOf(isPlainObject(data) ? data : { value: data }) };
  }

  const { kind, name, items, fields, contents } = canonical(value);
  switch (kind) {
    case 'opaque':
      return { literal: `[${name}]` };
    case 'scalar':
      return {
        literal: /^(Date|RegExp)$/.test(name) ? preview(value) : `${name}(${contents.join()})`,
      };
    case 'error':
      return { name, ...fieldsOf(errorFields(value as Error)) };
    case 'object':
      return { name, keys: Array.from(fields.keys(), String), values: [...fields.values()] };
    case 'map': {
      const entries = items as [unknown, unknown][];
      const keys = entries.map(([key]) => preview(key));
      return { name, isMap: true, keys, values: entries.map(([, part]) => part) };
    }
    default:
      return { name, values: Array.from(items) };
  }
}

function fieldsOf(object: object): BranchShape {
  return { keys: Object.keys(object), values: Object.values(object) };
}
