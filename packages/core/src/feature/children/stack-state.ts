import type { Immutable } from '../../value/immutable';

/** The state of a `stack`. Ids count up from 0, and never repeat. */
export interface StackState<State> {
  nextId: number;
  entries: { id: number; state: State }[];
}

/** A stack with no entries, for a feature's first state. To empty one later, use `popAll`. */
export function emptyStack<State>(): StackState<State> {
  return { nextId: 0, entries: [] };
}

/** Adds an entry on top, and returns its id. */
export function push<State>(
  stack: StackState<State>,
  state: NoInfer<State | Immutable<State>>,
): number {
  const id = stack.nextId++;
  stack.entries.push({ id, state: state as State });
  return id;
}

/** Removes the top entry, if there is one. */
export function pop(stack: StackState<unknown>): void {
  if (stack.entries.length) stack.entries.pop();
}

/** Removes the entries above the one with this id. Does nothing if there is no such entry. */
export function popTo(stack: StackState<unknown>, id: number): void {
  const at = stack.entries.findIndex((entry) => entry.id === id);
  if (at >= 0) stack.entries.length = at + 1;
}

/** Removes every entry, and keeps counting ids from where it was. */
export function popAll(stack: StackState<unknown>): void {
  stack.entries.length = 0;
}
