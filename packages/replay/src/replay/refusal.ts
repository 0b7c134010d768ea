import type { Action, AnyFeature, Issue } from '@detent/core';
import { outlineOf, preview } from '@detent/core/internal';
import { quote } from '../log/log-error';

const MOST_LISTED = 12;

/** Whether the store turned the action away. What else it reports, it also reported when live. */
export function isRefusal({ code }: Issue): boolean {
  return code === 'unknown-action' || code === 'invalid-payload' || code === 'missing-child';
}

/** The store's own advice is for code that sends actions, and is absent in production. */
export function explainRefusal(
  { code }: Pick<Issue, 'code'>,
  feature: AnyFeature,
  { type, payload, ids }: Action,
): { code: string; problem: string } {
  const outline = outlineOf(feature);
  if (code === 'missing-child') {
    const which = ids ? `with the ids ${preview(ids)}` : 'and it has no "ids"';
    return { code: 'replay-diverged', problem: `it is for a child that is not there, ${which}.` };
  }
  if (code === 'invalid-payload') {
    const fault = outline.action(type)?.fault?.(payload, true);
    return { code, problem: `the payload of ${quote(type)} is not valid: ${fault}.` };
  }
  const meant = outline.nearestAction(type);
  const types = outline.actionTypes();
  const listed =
    types.slice(0, MOST_LISTED).join(', ') + (types.length > MOST_LISTED ? ', …' : '.');
  const advice = meant ? `Did you mean ${quote(meant)}?` : `Its actions are ${listed}`;
  return { code, problem: `${feature.name} has no action ${quote(type)}. ${advice}` };
}
