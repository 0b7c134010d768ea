import type { Action, Draft, Immutable, RootAction, SharedStateOf, StateOf } from '@detent/core';

/** Edits drafts of the state, and of the shared features' states, into what the test expects. */
export type Expectation<F> = (state: Draft<StateOf<F>>, shared: Draft<SharedStateOf<F>>) => void;

/** The states of the shared features that a TestStore holds. */
export type HeldStates<F> = Immutable<SharedStateOf<F>>;

/** An action, and not a creator that was left uncalled. */
export type Sent<F> = RootAction<F> & { readonly match?: never };

/** An action, or a case of one: an uncalled creator, or its `ok`, `failed` or `where(…)`. */
export type Received<F> = RootAction<F> | CaseOf<RootAction<F>>;

type CaseOf<Actions> = {
  readonly type: (Actions & Action)['type'];
  readonly match: (action: Action) => boolean;
};
