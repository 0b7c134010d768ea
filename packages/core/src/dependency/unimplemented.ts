import type { Owner } from './container';

/**
 * Stands in for a dependency that has no test value, without making the live one. Any endpoint,
 * however deep, reports before it throws, so that a test fails even if the code catches the error.
 */
export function unimplemented(path: string, owner: Owner): unknown {
  const fail = (): never => {
    const problem = owner.issue('unimplemented-dependency', path);
    owner.report(problem);
    throw problem;
  };
  return new Proxy(fail, {
    get(_, key) {
      // A setting such as `config.baseUrl` is used by turning it into text or a number.
      if (key === Symbol.toPrimitive || key === Symbol.iterator || key === Symbol.asyncIterator)
        return fail;
      if (typeof key === 'symbol' || key === 'then') return undefined;
      return key in Function.prototype && typeof Reflect.get(fail, key) === 'function'
        ? Reflect.get(fail, key)
        : unimplemented(`${path}.${key}`, owner);
    },
  });
}
