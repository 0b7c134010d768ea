import type { Dependencies, Dependency } from '../effect/context';

/** Which of a dependency's values is used. */
export type Context = 'live' | 'preview' | 'test';

export interface Factories<T> {
  readonly live: (deps: Dependencies) => T;
  /** For previews and stories. The default is `live`. */
  readonly preview?: (deps: Dependencies) => NoInfer<T>;
  /** The default is a value whose every endpoint fails the test. */
  readonly test?: (deps: Dependencies) => NoInfer<T>;
}

/** What a key holds at run time. */
export interface KeyRecord<T = unknown> extends Dependency<T>, Factories<T> {
  readonly slot: symbol;
}

/**
 * Makes a key for something outside the program's logic, which tests and previews can replace.
 *
 *     const Facts = dependency('Facts', { live: () => ({ fetch: (n: number) => lookUp(n) }) });
 */
export function dependency<T>(name: string, factories: Factories<T>): Dependency<T> {
  return { ...factories, name, slot: Symbol(name) } as KeyRecord<T>;
}

/** One of Detent's own keys, which the ESM and CommonJS builds must agree on. */
export function builtIn<T>(name: string, factories: Factories<T>): Dependency<T> {
  return { ...factories, name, slot: Symbol.for(`detent.${name}`) } as KeyRecord<T>;
}
