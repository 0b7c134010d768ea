import { type Blueprint, blueprintOf, ONLY, withBlueprint } from '../blueprint';
import { checks } from '../checks';
import type { Child, Optional } from '../typing/child';

/**
 * A child that is there while its state is not `null`: a sheet, a popover, a dialog.
 *
 *     children: { editor: optional(Editor) }
 */
export function optional<C extends Child>(child: C): Optional<C> {
  checks?.wrapped('optional', child);
  const inner = blueprintOf(child);
  return withBlueprint({
    actions: { dismiss: { hasPayload: false, closes: true } },
    inner,
    accepts: (value) => value === null || inner.accepts(value),
    same: () => true,
    get: (value) => value ?? undefined,
    put: (_, [only]) => only!.value,
    keys: () => [ONLY],
    changed: () => [ONLY],
    pathTo: () => [],
    keyAt: () => undefined,
    closeAction: 'dismiss',
    close: () => null,
  } satisfies Blueprint);
}
