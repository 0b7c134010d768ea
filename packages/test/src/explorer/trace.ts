import type { Action } from '@detent/core';
import type { Transition } from '@detent/print/internal';
import type { States } from '../store/states';
import type { Answer, HeldCall } from './held-calls';
import type { Move } from './plan';

/** Something that the explorer did. */
export type Deed =
  | { readonly kind: 'send'; readonly action: Action }
  | { readonly kind: 'deliver'; readonly call: HeldCall }
  | { readonly kind: 'answer'; readonly call: HeldCall; readonly answer: Answer }
  | { readonly kind: 'time'; readonly ms: number };

export interface Reduction extends Transition {
  readonly isFromEffect: boolean;
}

/** Where a run stands between two steps. */
export interface Situation {
  readonly states: States;
  /** The names of what its effects wait for. */
  readonly waiting: readonly string[];
}

export interface Step {
  /** The move that does just this again. */
  readonly move: Move;
  readonly deed: Deed;
  /** The actions that followed from it. */
  readonly reductions: Reduction[];
  /** Absent if the step ended the run. */
  outcome?: Situation;
}

export type Fault =
  | {
      readonly kind: 'invariant' | 'settled';
      readonly state: unknown;
      readonly shared: unknown;
      readonly cause?: unknown;
      /** Later actions of the same step put the state right again. */
      readonly isFleeting?: boolean;
    }
  | { readonly kind: 'report'; readonly cause: unknown }
  | {
      readonly kind: 'leak';
      readonly id: unknown;
      readonly action: Action;
      readonly isEndless: boolean;
    };

/** What happened in one run, up to its first fault. */
export interface Trace {
  /** Where the clock began. */
  readonly startTime: number;
  readonly start: Situation;
  readonly subscribesAtStart: boolean;
  /** What subscriptions sent before the first step. */
  readonly opening: readonly Reduction[];
  readonly steps: readonly Step[];
  /** More than there are `steps`, if those of an endless effect were left out. */
  readonly stepsTaken: number;
  readonly calls: readonly HeldCall[];
  /** Which of the explorer's own dependencies the feature read. */
  readonly builtIns: ReadonlySet<string>;
  /** Whether it used its other dependencies in a way that `calls` does not cover. */
  readonly usedOtherwise: boolean;
  readonly fault: Fault | undefined;
}

/** Tells one bug from another, so that shrinking does not wander off to a different one. */
export function signatureOf({ fault }: Trace): string | undefined {
  if (fault?.kind === 'report')
    return `report ${String((fault.cause as { code?: unknown } | undefined)?.code)}`;
  return fault?.kind === 'leak' ? `leak ${fault.action.type}` : fault?.kind;
}
