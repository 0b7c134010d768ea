import type { Dependencies } from '../effect/context';
import type { Issue } from '../issue/issue';
import type { Container } from './container';
import type { Context } from './dependency';

/** The little that is global, under a key that every copy of Detent in the program shares. */
export interface Ambient {
  /** The default context; `detent/vitest/setup` sets it. */
  context?: Context;
  /** Where issues go when nobody gave an `onIssue`, in place of the console. */
  report?: (issue: Issue) => void;
  /** The dependencies of the innermost running handler or `withDependencies`. */
  current?: Container;
  /** The dependencies of code that runs outside any `withDependencies`. */
  fallback?: Container;
}

// Kept, because each handler asks, and the global object is slow to read.
let shared: Ambient | undefined;

export function ambient(): Ambient {
  const globals = globalThis as Record<symbol, Ambient | undefined>;
  shared ??= globals[Symbol.for('detent.ambient')] ??= {};
  return shared;
}

/** Runs `work` with these as what `currentDependencies` gives. */
export function usingDependencies<T>(deps: Dependencies, work: () => T): T {
  const state = ambient();
  const outer = state.current;
  state.current = deps as Container;
  try {
    return work();
  } finally {
    state.current = outer;
  }
}

export function reportByDefault(issue: Issue): void {
  (ambient().report ?? console.error)(issue);
}
