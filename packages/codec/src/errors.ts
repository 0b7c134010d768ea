import { tagOf } from '@detent/core/internal';
import { setOwn } from './format';

const ERROR_TYPE = /^((Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error|DOMException)$/;
const UNLISTED_FIELDS = ['name', 'message', 'stack', 'cause', 'errors'];

export function isError(value: object): value is Error {
  return value instanceof Error || ERROR_TYPE.test(tagOf(value));
}

/** The nearest built-in class that an error descends from. */
export function errorType(error: object): string {
  const prototype = Object.getPrototypeOf(error) as object | null;
  const name = prototype?.constructor?.name ?? 'Error';
  return !prototype || ERROR_TYPE.test(name) ? name : errorType(prototype);
}

/** An error's own fields, with those that `Object.keys` leaves out. */
export function errorFields(error: Error): Record<string, unknown> {
  const fields = {};
  for (const key of UNLISTED_FIELDS) {
    if (key in error) setOwn(fields, key, Reflect.get(error, key));
  }
  return { ...fields, ...error };
}

/** Throws unless `type` names a built-in class. */
export function makeError(type: string, fields: Record<string, unknown>): Error {
  if (!ERROR_TYPE.test(type)) throw new TypeError(`${type} is not a built-in error`);
  // React Native has no DOMException. A plain Error then carries its name and message.
  const error =
    type === 'DOMException' && typeof DOMException === 'function'
      ? new DOMException(String(fields.message), String(fields.name))
      : new ((Reflect.get(globalThis, type) ?? Error) as new (errors?: []) => Error)(
          type === 'AggregateError' ? [] : undefined,
        );
  // The stack of this function would say nothing about the error.
  delete error.stack;
  return error;
}

export function fillError(error: Error, fields: Record<string, unknown>): Error {
  for (const [key, value] of Object.entries(fields)) {
    const inherited = (key === 'name' || key === 'message') && error[key] === value;
    // A class that names itself does so by assignment, which makes a listed field.
    if (!inherited) setOwn(error, key, value, key === 'name' || !UNLISTED_FIELDS.includes(key));
  }
  return error;
}
