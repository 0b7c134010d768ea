import type { Action } from '../effect/action';
import type { Dependencies } from '../effect/context';
import type { Issue } from '../issue/issue';
import type { Job } from './job';
import type { Outcome } from './reduce';
import type { Handle, Task } from './task';

/** An action that the store has reduced. */
export interface ActionEvent {
  /** As the root feature names it. */
  readonly action: Action;
  /** Counts this store's actions from 1. */
  readonly number: number;
  /** The number of the action whose effect sent this one. */
  readonly cause: number | undefined;
}

/** The store as a plugin sees it. */
export interface PluginHost<State = unknown> {
  /** The name of the root feature. */
  readonly name: string;
  /** Assembled when it is read, so a plugin that does not read it costs nothing for it. */
  readonly state: State;
  readonly deps: Dependencies;
  readonly dispatch: (action: Action) => Handle;
}

export interface PluginHooks {
  /** After the action's change is in the state, and before its effects start. */
  onAction?(event: ActionEvent): void;
  onIssue?(issue: Issue): void;
  /** `store.dispose()` waits for what this returns. */
  onDispose?(): unknown;
}

/** Watches a store. `attach` is called once for each store that is given the plugin. */
export interface Plugin<State = unknown> {
  readonly attach: (host: PluginHost<State>) => PluginHooks | void;
}

export interface ReducedEvent extends ActionEvent {
  readonly task: Task;
  /** The effect that sent it, unless that was `Effect.send` or `Effect.dismiss`. */
  readonly sender: Job | undefined;
  /** Absent when a handler threw. */
  readonly outcome: Outcome | undefined;
}

/** The seam through which TestStore, replay and the explorer drive the real store. */
export interface InternalHooks extends PluginHooks {
  onAction?(event: ReducedEvent): void;
  /** A handler threw, so nothing changed. The action still has a number. */
  onThrow?(event: ReducedEvent, error: unknown): void;
  /** A `run` effect has started, or has ended. */
  onJob?(job: Job): void;
  /** Returning false drops the action, silently. */
  admit?(action: Action): boolean;
  /** Returning true takes on a dismissal that no optional or stack can. */
  dismissRoot?(): boolean;
  /** Wraps the `deps` of an effect or, with no job, of a handler. */
  wrapDeps?(deps: Dependencies, job: Job | undefined): Dependencies;
}
