import type { Random, Uuid } from '@detent/core';

/** Uuids that count up in hexadecimal from `00000000-0000-0000-0000-000000000000`. */
export function incrementingUuid(): Uuid {
  let count = 0;
  return { next: () => `00000000-0000-0000-0000-${(count++).toString(16).padStart(12, '0')}` };
}

/** Numbers from 0 up to 1, not including it, that are the same for the same seed, everywhere. */
export function seededRandom(seed: number): Random {
  // Every character of the seed counts, so that 0.1 and 0.2, or 0 and 2 ** 32, differ.
  let counter = 0;
  for (const character of String(seed)) counter = scramble(counter + character.charCodeAt(0));
  return { next: () => scramble((counter = (counter + GOLDEN_RATIO) | 0)) / 2 ** 32 };
}

const GOLDEN_RATIO = 0x9e3779b9;

/** The last step of MurmurHash3, after which each bit depends on every bit that went in. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
