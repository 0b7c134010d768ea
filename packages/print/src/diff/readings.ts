import { lineageOf } from '@detent/core/internal';

/**
 * What an instance tells through its getters, `toJSON`, `toString` and `valueOf`: all that can be
 * seen of `#private` fields from outside.
 */
export function readingsOf(instance: object): Map<string, unknown> {
  const readings = new Map<string, unknown>();
  let prototype = Object.getPrototypeOf(instance) as object;
  for (; !lineageOf(prototype).builtIn; prototype = Object.getPrototypeOf(prototype) as object) {
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      const read: unknown = /^(toJSON|toString|valueOf)$/.test(key) ? member.value : member.get;
      if (typeof read !== 'function' || readings.has(key)) continue;
      try {
        readings.set(key, read.call(instance));
      } catch {
        // A getter that throws in this state has nothing to tell.
      }
    }
  }
  return readings;
}
