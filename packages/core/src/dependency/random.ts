import type { Dependency } from '../effect/context';
import { builtIn } from './dependency';

/** Random numbers, as a dependency. Tests replace it with `seededRandom(seed)`. */
export interface Random {
  /** At least 0 and below 1. */
  next(): number;
}

export const Random: Dependency<Random> = /* @__PURE__ */ builtIn<Random>('Random', {
  live: () => ({ next: () => Math.random() }),
});
