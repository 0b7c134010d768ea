import type { Action, AnyFeature } from '@detent/core';
import { outlineOf, snapshot } from '@detent/core/internal';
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
  const declared = outlineOf(feature).action(action.type);
  if (declared && declared.fault?.(action.payload, checksPayload) === undefined) return action;
  const code = declared ? 'invalid-payload' : 'unknown-action';
  throw new Error(explainRefusal({ code }, feature, action).problem);
}
