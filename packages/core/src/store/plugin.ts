import type { Action } from '../effect/action';
import type { Dependencies } from '../effect/context';
import type { EffectId } from '../effect/effect';
import type { Issue } from '../issue/issue';
import type { Handle } from './task';

/** An action that the store has reduced. */
export interface ActionEvent {
  /** As the root feature names it. */
  readonly action: Action;
  /** Counts this store's actions from 1. */
  readonly number: number;
  /** The number of the action whose effect sent this one, or after which its subscription started. */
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

/** An action as a tool hears of it. */
export interface ReducedEvent extends ActionEvent {
  /** The handle of the send from which it descends. */
  readonly task: Handle;
  /** That of the effect which sent it. */
  readonly origin?: RunningEffect['origin'] | undefined;
}

/** An `Effect.run` as a tool sees it. */
export interface RunningEffect {
  readonly id?: EffectId | undefined;
  readonly origin: {
    /** The action whose handler returned it. */
    readonly action: Action;
    /** That action's number. For a subscription, how many actions came before it started. */
    readonly number: number;
    readonly task: Handle;
    readonly isSubscription?: boolean;
  };
  /** It is a save, which belongs to the store and which nothing cancels. */
  readonly durable?: boolean;
  readonly cancelled?: boolean;
}

export interface HeldStates {
  readonly state: unknown;
  readonly shared?: object | undefined;
}

/** What a tool's plugin can hear and decide, beyond what a user's can. */
export interface ToolHooks extends PluginHooks {
  onAction?(event: ReducedEvent): void;
  /** A handler threw, so nothing changed. The action still has a number. */
  onThrow?(event: ReducedEvent, error: unknown): void;
  /** An effect has started, or has ended. */
  onEffect?(effect: RunningEffect): void;
  /**
   * In development, the store has taken on an edited feature, and a state that fits it. `refit`
   * makes an earlier state fit too, with the shared states that the store held then.
   */
  onReload?(refit: (states: HeldStates) => HeldStates): void;
  /** Returning false drops the action, silently. */
  admit?(action: Action): boolean;
  /** Returning true takes on a dismissal that no optional or stack can. */
  dismissRoot?(): boolean;
  /** Wraps the `deps` of an effect or, with none, of a handler. */
  wrapDeps?(deps: Dependencies, effect: RunningEffect | undefined): Dependencies;
}
