import type { EffectId } from '../effect/effect';
import type { Node } from './node';

/** For each feature instance: when each of its throttled ids may run again. */
const windowsOf = /* @__PURE__ */ new WeakMap<Node, Map<EffectId, number>>();

/** How long a throttled run must wait; nothing if it may run now, which opens a new window. */
export function takeTurn(node: Node, id: EffectId, ms: number, now: number): number | undefined {
  const windows = windowsOf.get(node);
  for (const [other, end] of windows ?? []) if (end <= now) windows!.delete(other);
  const end = windows?.get(id);
  if (end !== undefined) return Math.min(end - now, ms);
  openWindow(node, id, now + ms);
}

export function openWindow(node: Node, id: EffectId, end: number): void {
  const windows = windowsOf.get(node) ?? new Map<EffectId, number>();
  windowsOf.set(node, windows.set(id, end));
}
