import type { Id } from '../../effect/action';
import { edit } from '../../value/edit';
import { type Blueprint, blueprintOf, withBlueprint } from '../blueprint';
import { checks } from '../checks';
import type { Child, Stack, WithoutPush } from '../typing/child';
import { push, type StackState } from './stack-state';

type Value = StackState<unknown>;

/**
 * A stack of screens. Its state starts as `emptyStack()`.
 *
 *     children: { path: stack(oneOf({ detail: Detail, meeting: Meeting })) }
 */
export function stack<C extends Child>(child: C & WithoutPush<C>): Stack<C> {
  checks?.wrapped('stack', child);
  const inner = blueprintOf(child);
  return withBlueprint({
    actions: {
      push: {
        hasPayload: true,
        fromView: true,
        fault: (state) =>
          inner.accepts(state) ? undefined : 'it is not a state of the stack’s child',
        write: (value, state) => edit(value as Value, (draft) => void push(draft, state)),
      },
      popFrom: { hasPayload: true, fromView: true, closes: true },
    },
    inner,
    keyed: true,
    accepts: (value) =>
      Array.isArray((value as Value | undefined)?.entries) &&
      (value as Value).entries.every(Boolean),
    same: () => true,
    get: (value, id) => value.entries.find((entry) => entry.id === id)?.state,
    put(value, children) {
      const entries = [...value.entries];
      for (const { key, value: state } of children) {
        const at = positionOf(value, key);
        entries[at] = Object.freeze({ ...entries[at]!, state });
      }
      return Object.freeze({ ...value, entries: Object.freeze(entries) as Value['entries'] });
    },
    keys: (value) => value.entries.map(({ id }) => id),
    pathTo: (value, id) => ['entries', positionOf(value, id), 'state'],
    keyAt: (entry, field) => (field === 'state' ? (entry as Value['entries'][0]).id : undefined),
    changed(before, after, notes) {
      if (
        after.nextId < (before?.nextId ?? 0) ||
        (repeatsIds(after) && !(before && repeatsIds(before)))
      ) {
        notes.flag('stack-id-reused');
      }
      return new Set([...(before?.entries ?? []), ...after.entries].map(({ id }) => id));
    },
    closeAction: 'popFrom',
    close(value, id) {
      const at = positionOf(value, id);
      return at < 0 ? value : edit(value, (draft) => void (draft.entries.length = at));
    },
  } satisfies Blueprint<Value>);
}

function positionOf({ entries }: Value, id: Id): number {
  return entries.findIndex((entry) => entry.id === id);
}

function repeatsIds({ nextId, entries }: Value): boolean {
  return new Set(entries.map(({ id }) => id).filter((id) => id < nextId)).size < entries.length;
}
