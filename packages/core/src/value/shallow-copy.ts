/** A writable copy of a plain object. V8 freezes and reads it far faster than one made by spread. */
export function shallowCopy(value: object): Record<string, unknown> {
  // `Object.assign` would take an own `__proto__` for the prototype.
  return Object.hasOwn(value, '__proto__') ? { ...value } : Object.assign({}, value as never);
}
