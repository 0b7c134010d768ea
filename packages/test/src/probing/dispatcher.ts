import { CallSite } from '../failure';
import type { EffectTree } from './effect-tree';
import type { Outcome, ProbedEffect } from './probed-effect';
import {
  neverMade,
  probeNotReached,
  type Scene,
  valueTooEarly,
  wrongEnding,
} from './probing-errors';

/** Decides which probed code runs next. Effects are named by dotted paths: `'upload.chunk'`. */
export interface Dispatcher {
  /** Runs the body, or the effect `inEffect`, until it parks at the next probe of this name. */
  runUpToProbe(name: string, options?: { readonly inEffect?: string }): Promise<void>;
  /** Runs an effect to its end. Children that it does not await stay parked, unless included. */
  runUntilEffectCompleted(
    path: string,
    options?: { readonly includingDescendants?: boolean },
  ): Promise<void>;
  /** Runs the body to its end. Effects that it does not await stay parked. */
  runUntilExitOfBody(): Promise<void>;
  /** Runs the body and every effect to their ends, each parent before its children. */
  runUntilEverythingCompleted(): Promise<void>;
  /** What an effect that has ended returned. If it threw, so does this. */
  getValue<T = unknown>(path: string): T;
  /** What a cancelled effect ended with: the value that it returned, or the error that it threw. */
  getCancelledValue<T = unknown>(path: string): T;
}

/** `dispatch` runs the effects that `remaining` names, until it names none. */
export function createDispatcher(
  tree: EffectTree,
  dispatch: (scene: Scene, remaining: () => ProbedEffect[]) => Promise<void>,
): Dispatcher {
  const callOf = (method: keyof Dispatcher): Scene => ({
    tree,
    site: new CallSite(dispatcher[method]),
  });

  function reach(
    scene: Scene,
    path: string,
    remaining: (effect: ProbedEffect) => ProbedEffect[],
  ): Promise<void> {
    let effect: ProbedEffect | undefined;
    return dispatch(scene, () => {
      effect ??= tree.find(path);
      if (effect) return remaining(effect);
      const ancestor = tree.nearest(path);
      if (ancestor.outcome) throw neverMade(scene, ancestor, path);
      return [ancestor];
    });
  }

  const complete = (scene: Scene, path: string, withDescendants = false): Promise<void> =>
    reach(scene, path, (effect) =>
      (withDescendants ? [...effect.subtree()] : [effect]).filter(({ outcome }) => !outcome),
    );

  function outcomeOf(scene: Scene, path: string, cancelled: boolean): Outcome {
    const effect = tree.find(path);
    if (!effect?.outcome) throw valueTooEarly(scene, path);
    if (effect.outcome.cancelled !== cancelled) throw wrongEnding(scene, effect);
    return effect.outcome;
  }

  const dispatcher: Dispatcher = {
    runUpToProbe(name, { inEffect = '' } = {}) {
      const scene = callOf('runUpToProbe');
      return reach(scene, inEffect, (effect) => {
        if (effect.outcome) throw probeNotReached(scene, effect, name);
        const arrival = effect.stops.find((stop) => stop.probe === name && !stop.reported);
        if (!arrival) return [effect];
        arrival.reported = true;
        return [];
      });
    },
    runUntilEffectCompleted: (path, options) =>
      complete(callOf('runUntilEffectCompleted'), path, options?.includingDescendants),
    runUntilExitOfBody: () => complete(callOf('runUntilExitOfBody'), ''),
    runUntilEverythingCompleted: () => complete(callOf('runUntilEverythingCompleted'), '', true),
    getValue<T>(path: string): T {
      const { threw, value } = outcomeOf(callOf('getValue'), path, false);
      if (threw) throw value;
      return value as T;
    },
    getCancelledValue: <T>(path: string): T =>
      outcomeOf(callOf('getCancelledValue'), path, true).value as T,
  };
  return dispatcher;
}
