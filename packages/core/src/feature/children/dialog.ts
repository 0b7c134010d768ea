import { isPlainObject } from '../../value/plain';
import type { ActionSpecs } from '../action-spec';
import { type ActionRule, type Blueprint, withBlueprint } from '../blueprint';
import { checks } from '../checks';
import type { Dialog } from '../typing/child';
import type { CheckedNames } from '../typing/definition';

/** A button names one of the dialog's actions, or just dismisses. */
export type DialogButton<Actions extends ActionSpecs> = {
  label: string;
  role?: 'cancel' | 'destructive';
} & (
  | { action?: undefined }
  | {
      [Name in keyof Actions]: Actions[Name]['~args'] extends [infer Payload]
        ? { action: Name; payload: Payload }
        : { action: Name };
    }[keyof Actions]
);

/** What a dialog shows. A button names the action that it sends, or just dismisses. */
export interface DialogState<Actions extends ActionSpecs> {
  title: string;
  message?: string;
  buttons: DialogButton<Actions>[];
}

/**
 * An alert or a confirmation, as data. It closes by itself after one of its actions.
 *
 *     children: { confirm: optional(dialog({ deleteConfirmed: action() })) }
 */
export function dialog<Actions extends ActionSpecs = Record<never, never>>(
  actions?: Actions & CheckedNames<Actions>,
): Dialog<Actions> {
  checks?.dialog(actions);
  const rules = Object.entries((actions ?? {}) as Record<string, ActionRule>);
  return withBlueprint({
    actions: Object.fromEntries(
      rules.map(([name, rule]) => [name, { ...rule, fromView: true, closes: true }]),
    ),
    accepts: isPlainObject,
    // It has no id, so any other value in its place is another dialog.
    same: Object.is,
    get: () => undefined,
    put: (value) => value,
    keys: () => [],
    changed: () => [],
    pathTo: () => [],
    keyAt: () => undefined,
  } satisfies Blueprint);
}
