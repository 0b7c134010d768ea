import { ASYNC_ITERATOR, isPlainObject, ORIGINAL } from '@detent/core/internal';

/** In a path, what the function before it returned. */
export const RESULT = '()';
/** In a path, where a builder that can be awaited, or iterated, is. */
export const AWAITED = 'then';
export const ITERATED = 'iterate';

/** A place in a dependency. */
export interface Place {
  /** The name of its key, then the properties and the results that lead there. */
  readonly path: readonly [string, ...string[]];
  /** The arguments of each call on the way. */
  readonly argumentLists: readonly (readonly unknown[])[];
  /** It is behind a result or an inner instance, where no `patch` can put a mock. */
  readonly isChained: boolean;
}

/** Such as `Api.save`, or `Db.from().find`. */
export const endpointName = ({ path }: Pick<Place, 'path'>): string =>
  path.join('.').replaceAll(`.${RESULT}`, RESULT);

export interface Interceptor {
  /** An endpoint is called, which `invoke` really does. Gives what its caller gets. */
  onCall(place: Place, invoke: () => unknown): unknown;
  /** Something other than an endpoint was read. */
  onRead(): void;
  /** Whether to stand in for an object with methods, which may be a client and may be mere data. */
  follows(place: Place): boolean;
}

const PROTOCOLS = new Set(['constructor', 'then', 'catch', 'finally', 'next', 'return', 'throw']);

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof Object(value).then === 'function';

export const isStream = (value: unknown): value is AsyncIterable<unknown> =>
  ASYNC_ITERATOR in Object(value) && !('getReader' in Object(value));

const isOrdinary = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object Object]';

function holdsEndpoints(value: unknown, depth = 0): boolean {
  if (typeof value === 'function') return true;
  return (
    depth < 4 &&
    isPlainObject(value) &&
    Object.values(value).some((part) => holdsEndpoints(part, depth + 1))
  );
}

/** Whether it has a method, besides those of every object, promise or iterator. */
function hasMethods(value: object): boolean {
  for (let layer = value; Object.getPrototypeOf(layer); layer = Object.getPrototypeOf(layer)) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(layer));
    if (members.some(([key, { value }]) => typeof value === 'function' && !PROTOCOLS.has(key)))
      return true;
  }
  return false;
}

function mayBeClient(value: unknown): boolean {
  if (value instanceof Promise && value.constructor === Promise)
    return holdsEndpoints({ ...value });
  if (isThenable(value) || isStream(value)) return hasMethods(value);
  return holdsEndpoints(value) || (isOrdinary(value) && !isPlainObject(value));
}

const within = (place: Place, step: string): Place => ({ ...place, path: [...place.path, step] });

/** A stand-in for a dependency's value, which shows the interceptor each call of an endpoint. */
export function intercept(value: unknown, name: string, interceptor: Interceptor): unknown {
  const place: Place = { path: [name], argumentLists: [], isChained: false };
  if (isOrdinary(value) || holdsEndpoints(value))
    return standIn(value as object, place, interceptor);
  interceptor.onRead();
  return value;
}

/** What the call at `place` gave, or a stand-in for it if more calls may be chained to it. */
export function interceptResult(result: unknown, place: Place, interceptor: Interceptor): unknown {
  return follow(result, within(place, RESULT), interceptor);
}

function follow(value: unknown, at: Place, interceptor: Interceptor): unknown {
  const place = { ...at, isChained: true };
  const isFollowed = mayBeClient(value) && interceptor.follows(place);
  return isFollowed ? standIn(value as object, place, interceptor) : value;
}

const original = (value: unknown): unknown =>
  standIns.has(value as object) ? Reflect.get(value as object, ORIGINAL) : value;

const standIns = /* @__PURE__ */ new WeakSet<object>();

function standIn(real: object, place: Place, interceptor: Interceptor, owner?: object): object {
  const isFunction = typeof real === 'function';
  let awaited: PromiseLike<unknown> | undefined;

  /** A builder makes its request only when it is awaited or iterated, so that is what is held. */
  function builderMember(key: string | symbol): unknown {
    if (key === ASYNC_ITERATOR && isStream(real)) {
      const start = () => ({ [ASYNC_ITERATOR]: () => real[ASYNC_ITERATOR]() });
      return () => Object(interceptor.onCall(within(place, ITERATED), start))[ASYNC_ITERATOR]();
    }
    if (!/^(then|catch|finally)$/.test(String(key)) || !isThenable(real)) return undefined;
    const start = () => new Promise((resolve, reject) => real.then(resolve, reject));
    return (...callbacks: unknown[]) => {
      awaited ??= interceptor.onCall(within(place, AWAITED), start) as PromiseLike<unknown>;
      return Reflect.apply(Reflect.get(awaited, key), awaited, callbacks);
    };
  }

  function memberAt(key: string | symbol): unknown {
    const member: unknown = Reflect.get(real, key);
    if (typeof key === 'symbol') return typeof member === 'function' ? member.bind(real) : member;
    if (key in (isFunction ? Function : Object.prototype)) return member;
    if (holdsEndpoints(member))
      return standIn(member as object, within(place, key), interceptor, real);
    if (!place.isChained) interceptor.onRead();
    return follow(member, within(place, key), interceptor);
  }

  // A copy is the target, since a proxy may not stand in for the properties of a frozen object.
  const target = isFunction
    ? real
    : Object.setPrototypeOf({ ...real }, Object.getPrototypeOf(real));
  const proxy: object = new Proxy(target, {
    get(_, key) {
      if (key === ORIGINAL) return real;
      // It has been put in the state.
      if (!isFunction && Object.isFrozen(target)) return Reflect.get(target, key);
      return (place.isChained && builderMember(key)) || memberAt(key);
    },
    set: (_, key, member) => Reflect.set(real, key, member),
    apply: (endpoint, _, args) =>
      interceptor.onCall({ ...place, argumentLists: [...place.argumentLists, args] }, () =>
        Reflect.apply(endpoint, owner, args.map(original)),
      ),
  });
  standIns.add(proxy);
  return proxy;
}
