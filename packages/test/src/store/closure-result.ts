// A closure asserts by editing its draft. These notice one that meant its result to be the assertion.
import { equal } from '@detent/core';
import { edit, isObject, isPlainObject } from '@detent/core/internal';
import type { States } from './states';

export type Closure = (draft: never, shared: never) => unknown;

/** Its result is that of an assignment, or of a removal that says whether there was anything to remove. */
const RETURNS_AN_EDIT = /^[^=]*=>\s*\(?[\w$.]+\s*=[^=>]|removeById/;
const CHANGING_METHODS = /^(add|set|delete|clear)$/;

/** A draft does not show a write of the value that was there, so this runs the closure again to see. */
function writes(closure: Closure, states: States): boolean {
  let hasWritten = false;
  const noteWrite = (): boolean => (hasWritten = true);
  const spyOn = (target: unknown): unknown => {
    if (!isObject(target)) return target;
    // A proxy may not stand in for the properties of a frozen object, so it gets a blank one.
    return new Proxy(Array.isArray(target) ? [] : {}, {
      set: noteWrite,
      deleteProperty: noteWrite,
      has: (_, key) => key in target,
      get(_, key) {
        const member: unknown = Reflect.get(target, key);
        if (typeof member !== 'function' || Array.isArray(target)) return spyOn(member);
        if (CHANGING_METHODS.test(String(key))) return noteWrite;
        return (...args: unknown[]) => spyOn(member.apply(target, args));
      },
    });
  };
  try {
    edit(
      states,
      ({ state, shared }) => void closure(spyOn(state) as never, spyOn(shared) as never),
    );
  } catch {
    // It did more with the state than a spy allows, and what it did up to there has been seen.
  }
  return hasWritten;
}

/** Whether a closure that changed nothing gave a no, as `(s) => s.n === 5` does while `n` is 1. */
export function saysNo(closure: Closure, result: unknown, states: States): boolean {
  if (result || result === undefined) return false;
  return !RETURNS_AN_EDIT.test(String(closure)) && !writes(closure, states);
}

/** Whether it gave another state, as `(s) => ({ ...s, n: 5 })` does. The drafts must still be alive. */
export function isAnotherState(result: unknown, draft: unknown): boolean {
  if (!isPlainObject(result) || !isPlainObject(draft) || result === draft) return false;
  const keys = Object.keys(result);
  return keys.every((key) => key in draft) && keys.some((key) => !equal(result[key], draft[key]));
}
