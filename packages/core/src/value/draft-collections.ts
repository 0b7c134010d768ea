import type { Immer } from 'immer';
import { originalOf } from './original';

type Members = Set<unknown>;
type Entries = Map<unknown, unknown>;
type Methods = Record<string, unknown>;

/**
 * immer's draft of a Set or a Map is an empty native one with its methods overridden, so a method
 * that immer does not know reads nothing. This gives the drafts those that the platform has.
 */
export function completeCollectionDrafts(immer: Immer): void {
  immer.produce([new Set(), new Map()], (drafts) => {
    const [sets, maps] = drafts.map(Object.getPrototypeOf) as [Methods, Methods];

    // `union`, `isSubsetOf` and their like, none of which changes the set.
    for (const name of Object.getOwnPropertyNames(Set.prototype)) {
      if (Object.hasOwn(sets, name)) continue;
      sets[name] = function (this: Members, other: unknown): unknown {
        const members = new Set(this) as Members & Record<string, (other: unknown) => unknown>;
        return members[name]!(other instanceof Set ? inTermsOf(members, other) : other);
      };
    }

    for (const name of ['getOrInsert', 'getOrInsertComputed']) {
      if (!(name in maps)) continue;
      maps[name] = function (this: Entries, key: unknown, given: (key: unknown) => unknown) {
        if (!this.has(key)) this.set(key, name === 'getOrInsert' ? given : given(key));
        return this.get(key);
      };
    }
  });
}

/** `other`, with the draft from `members` for each object that is in both. */
function inTermsOf(members: Members, other: Members): Members {
  const drafts = new Map([...members].map((member) => [originalOf(member), member]));
  return new Set([...other].map((member) => drafts.get(originalOf(member)) ?? member));
}
