import type { Immutable } from '../value/immutable';
import type { Action } from './action';
import type { Sendable } from './sendable';

/** The key under which `deps.get` finds a value of type `T`. `dependency` makes one. */
export interface Dependency<T> {
  readonly name: string;
  readonly '~value': T;
}

/** Reads dependencies: the `deps` that handlers, effects and factories get. */
export interface Dependencies {
  readonly get: <T>(key: Dependency<T>) => T;
}

/** What any effect can count on, and all that a test must give to run one by hand. */
export interface EffectContext<State = unknown> {
  // Makes the checker compare by structure, so that an effect which reads less state fits more features.
  readonly '~state'?: Required<State>;
  /** The feature's frozen state, just after the handler that returned this effect. */
  readonly state: Immutable<State>;
  /** Sends an action to the feature. Does nothing once the effect is cancelled. */
  readonly send: (action: Action) => void;
  readonly deps: Dependencies;
  /** Aborts when the effect is cancelled. */
  readonly signal: AbortSignal;
  /** Waits on the Clock dependency, and rejects when the effect is cancelled. */
  readonly sleep: (ms: number) => Promise<void>;
  /** A breakpoint for `withProbing`. */
  readonly probe: (name: string) => Promise<void>;
}

/** What the body of `Effect.run` gets. */
export interface RunContext<State = unknown, Shared = unknown, F = unknown> extends Omit<
  EffectContext<State>,
  'send'
> {
  // Like `~state`: it lets a function that takes any feature's context have this one's.
  readonly '~feature'?: Required<F>;
  /** Sends an action of the feature, of a descendant, or of what it uses. Does nothing once cancelled. */
  readonly send: <Type extends string>(action: Sendable<F, Type>) => void;
  /** The states of the shared features that it uses, as they were when this effect was returned. */
  readonly shared: Shared;
  /** The feature's newest state. */
  readonly latest: () => Immutable<State>;
}
