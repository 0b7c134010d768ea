import type { Dependency } from '../effect/context';
import { randomUuid } from '../platform/random-uuid';
import { builtIn } from './dependency';

/** Unique ids, as a dependency. Tests replace it with `incrementingUuid()`. */
export interface Uuid {
  next(): string;
}

export const Uuid: Dependency<Uuid> = /* @__PURE__ */ builtIn<Uuid>('Uuid', {
  live: () => ({ next: randomUuid }),
});
