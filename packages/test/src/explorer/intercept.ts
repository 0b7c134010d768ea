import { isPlainObject } from '@detent/core/internal';

/** A place in a dependency: the name of its key, then the properties that lead there. */
export type EndpointPath = readonly [string, ...string[]];

export interface Interceptor {
  /** An endpoint has returned. Gives what its caller gets instead. */
  onCall(path: EndpointPath, args: unknown[], result: unknown): unknown;
  /** Something other than an endpoint was read. */
  onRead(path: EndpointPath): void;
}

function holdsEndpoints(value: unknown, depth = 0): boolean {
  if (typeof value === 'function') return true;
  return (
    depth < 4 &&
    isPlainObject(value) &&
    Object.values(value).some((part) => holdsEndpoints(part, depth + 1))
  );
}

/** A stand-in for a dependency's value, which shows the interceptor each call of an endpoint. */
export function intercept(
  value: unknown,
  path: EndpointPath,
  interceptor: Interceptor,
  owner?: unknown,
): unknown {
  const isClient = path.length === 1 && Object.prototype.toString.call(value) === '[object Object]';
  if (!isClient && !holdsEndpoints(value)) {
    interceptor.onRead(path);
    return value;
  }

  const real = value as object;
  const isFunction = typeof real === 'function';
  // A copy is the target, since a proxy may not stand in for the properties of a frozen object.
  const target = isFunction
    ? real
    : Object.setPrototypeOf({ ...real }, Object.getPrototypeOf(real));
  return new Proxy(target, {
    get(_, key) {
      const member: unknown = Reflect.get(real, key);
      const isBuiltIn =
        typeof key === 'symbol' || key in (isFunction ? Function : Object.prototype);
      return isBuiltIn ? member : intercept(member, [...path, key], interceptor, real);
    },
    set: (_, key, member) => Reflect.set(real, key, member),
    apply: (endpoint, _, args) =>
      interceptor.onCall(path, args, Reflect.apply(endpoint, owner, args)),
  });
}
