import type { Dependency } from '@detent/core';
import type { Transition } from '@detent/print/internal';

/**
 * How a test treats effects and time, from the most readable to the surest.
 *
 * - `testClock`: effects run, on a TestClock.
 * - `recordedNow`: so they do, but `now()` also gives the recording's stray milliseconds.
 * - `stubbedClock`: the Clock is stubbed like any dependency, for sleeps that woke late or never.
 * - `noEffects`: reducers alone.
 */
export type Staging = 'testClock' | 'recordedNow' | 'stubbedClock' | 'noEffects';

/** A property or a function of a dependency, for which the test has a stand-in. */
export interface Stub {
  /** The dependency's name, and then property names. */
  readonly path: readonly string[];
  readonly kind: 'value' | 'function' | 'promise' | 'iterable';
  /** The keys of that name through which the code reached it. */
  readonly keys: Set<Dependency<unknown>>;
  /** What a property holds at first. */
  value?: unknown;
  /** A child feature overrides it, and there the test's stand-in does not reach. */
  isOverridden?: boolean;
}

/** The key of a `stored` value, if the stub stands for its `load`. */
export function savedKey({ path }: Stub): string | undefined {
  return /^Saved\((.*)\)$/s.exec(path[0]!)?.[1];
}

export type Outcome = { readonly value: unknown } | { readonly threw: unknown };

/** An argument as the log has it, or the kind of one that a log cannot hold. */
export type Argument = { readonly value: unknown } | 'signal' | 'anything';

export interface Send extends Transition {
  readonly kind: 'send';
  /** Its place in the log. */
  readonly position: number;
  /** What a handler threw, or what the store reported. */
  readonly failure?: { readonly threw: unknown } | { readonly reported: string };
  isCancelled?: boolean;
}

/** One statement of a test. */
export type Move =
  | Send
  | (Transition & { readonly kind: 'receive' })
  /** Lets the first subscriptions get to their first real wait. */
  | { readonly kind: 'settle' }
  | { readonly kind: 'advance'; readonly ms: number }
  | { readonly kind: 'cancel'; readonly send: Send }
  | { readonly kind: 'skipReceived' | 'skipInFlight' }
  /** What a function is to do at its next calls. */
  | { readonly kind: 'returns'; readonly stub: Stub; readonly outcomes: readonly Outcome[] }
  /** A property has another value from here on. */
  | { readonly kind: 'becomes'; readonly stub: Stub; readonly value: unknown }
  | {
      readonly kind: 'called';
      readonly stub: Stub;
      readonly index: number;
      readonly args: readonly Argument[];
    }
  | {
      readonly kind: 'answer';
      readonly stub: Stub;
      readonly index: number;
      readonly control: 'resolve' | 'reject' | 'emit' | 'end' | 'fail';
      readonly value: unknown;
    };

/** What a test does, before it is put into words. */
export interface Script {
  readonly staging: Staging;
  /** When its TestClock starts, if it has one. */
  readonly start: number | undefined;
  readonly stubs: readonly Stub[];
  /** What comes before the store is made, because subscriptions start with it. */
  readonly preparations: readonly Move[];
  readonly moves: readonly Move[];
}

/** Why a session cannot be staged in some way. The message can follow "because". */
export class Obstacle extends Error {}
