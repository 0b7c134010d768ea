/** The callbacks with which `await`, `Promise.all` and the like subscribe to a promise. */
const isBuiltIn = (callback: unknown): boolean =>
  typeof callback === 'function' &&
  callback.name === '' &&
  Function.prototype.toString.call(callback).includes('[native code]');

/**
 * A promise that tells when it is awaited, directly or at the end of a chain. Merely adding a
 * callback, as in `spawn(...).catch(log)`, does not count, since the caller carries on.
 */
export function watched<T>(source: Promise<T>, onAwait: () => void): Promise<T> {
  const promise = source.then();
  const plain = <R>(use: (promise: Promise<T>) => Promise<R>): Promise<R> =>
    watched(use(Promise.prototype.then.call(promise) as Promise<T>), onAwait);

  return Object.assign(promise, {
    // `await` skips the `then` of a promise whose constructor is Promise.
    constructor: undefined,
    then: (...callbacks: Parameters<Promise<T>['then']>) => {
      if (callbacks.some(isBuiltIn)) onAwait();
      return plain((promise) => promise.then(...callbacks));
    },
    finally: (callback?: () => void) => plain((promise) => promise.finally(callback)),
  });
}
