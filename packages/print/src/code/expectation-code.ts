import { equal } from '@detent/core';
import { type ChangeCode, changeCode, type ChangeOptions, ChangeWriter } from './change-code';

export interface Change {
  readonly before: unknown;
  readonly after: unknown;
}

/** A change of a feature's state, and of the shared states that its store holds for it. */
export interface StateChange extends Change {
  readonly shared?: Change | undefined;
}

export interface ExpectationOptions extends ChangeOptions {
  /** The name of the closure's second parameter. The default is `shared`. */
  sharedParameter?: string;
}

/** What goes between the closure's brackets: `s`, `s, shared` or `_s, shared`. */
export function parametersCode(
  { before, after, shared }: StateChange,
  { parameter = 's', sharedParameter = 'shared' }: ExpectationOptions = {},
): string {
  if (!shared || equal(shared.before, shared.after)) return parameter;
  return `${equal(before, after) ? '_' : ''}${parameter}, ${sharedParameter}`;
}

/** The body of the closure that a TestStore's step needs for this change. */
export function expectationCode(
  { before, after, shared }: StateChange,
  options: ExpectationOptions = {},
  writer = new ChangeWriter(options),
): ChangeCode {
  const own = changeCode(before, after, options, writer);
  if (!shared) return own;
  // The writer keeps its statements, so this is the code for both.
  const parameter = options.sharedParameter ?? 'shared';
  return changeCode(shared.before, shared.after, { ...options, parameter }, writer);
}
