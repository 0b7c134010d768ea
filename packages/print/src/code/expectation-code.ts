import { equal } from '@detent/core';
import { type ChangeCode, changeCode, type ChangeOptions, ChangeWriter } from './change-code';
import { StrictChanges } from './strict-changes';
import type { Typing } from './typing';
import { ValueWriter } from './value-code';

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
  /** With this, the code is strict TypeScript. */
  typing?: Typing | undefined;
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
): ChangeCode {
  const { typing, sharedParameter: parameter = 'shared' } = options;
  const values = new ValueWriter(options.quote, typing);
  const writerFor = (shape = typing?.shape): ChangeWriter =>
    typing && shape
      ? new StrictChanges(options, values, { ...typing, shape })
      : new ChangeWriter(options, values);

  const own = changeCode(before, after, options, writerFor());
  if (!shared) return own;
  const held = changeCode(
    shared.before,
    shared.after,
    { ...options, parameter },
    writerFor(typing?.sharedShape),
  );
  return { ...held, lines: [...own.lines, ...held.lines] };
}
