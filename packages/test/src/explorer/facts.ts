import { canonical, isObject } from '@detent/core/internal';

const MOST_FACTS = 64;
const MOST_PARTS = 2000;
const LONGEST_VALUE = 80;

/** What is at one place in a state, such as `.form.page` and `2`. */
export type Fact = readonly [path: string, value: string];

/** The facts in which a state differs from the first one. What the two share is not looked at. */
export function factsOf(state: unknown, first: unknown): Fact[] {
  const facts: Fact[] = [];
  const pending: [string, unknown, unknown][] = [['', state, first]];
  const note = (path: string, value: unknown): void =>
    void facts.push([path, String(value).slice(0, LONGEST_VALUE)]);
  const visit = (path: string, value: unknown, old: unknown): void => {
    if (!Object.is(value, old) && pending.length < MOST_PARTS) pending.push([path, value, old]);
  };

  // Breadth first, so that in a large state it is the details that are left out.
  for (const [path, value, old] of pending) {
    if (facts.length >= MOST_FACTS) break;
    if (!isObject(value)) {
      if (typeof value !== 'function') note(path, value);
      continue;
    }
    const now = canonical(value);
    const then = isObject(old) ? canonical(old) : undefined;
    const outline = [now.items.length, ...now.contents].join();
    if (!then || outline !== [then.items.length, ...then.contents].join()) note(path, outline);
    for (const [key, field] of now.fields)
      visit(`${path}.${String(key)}`, field, then?.fields.get(key));
    for (let at = 0; at < Math.min(now.items.length, MOST_PARTS); at++) {
      visit(`${path}[${at}]`, now.items[at], then?.items[at]);
    }
  }
  return facts;
}
