import type { Action, AnyFeature } from '@detent/core';
import { blueprintOf } from '@detent/core/feature/blueprint';
import { findRoute } from '@detent/core/feature/route';
import { snapshot } from '@detent/core/value/snapshot';
import type { ActionEntry } from '../log/entry';
import { explainRefusal } from '../replay/refusal';
import type { Replayer } from '../replay/replayer';

/** Decodes an action that was typed or imported. Throws if no state of the feature could take it. */
export function outsideAction(
  entry: ActionEntry,
  feature: AnyFeature,
  replayer: Replayer,
  checksPayload = true,
): Action {
  const action = snapshot(replayer.actionOf(entry));
  const route = findRoute(blueprintOf(feature), action.type);
  if (route && route.rule.fault?.(action.payload, checksPayload) === undefined) return action;
  const code = route ? 'invalid-payload' : 'unknown-action';
  throw new Error(explainRefusal({ code }, feature, action).problem);
}
