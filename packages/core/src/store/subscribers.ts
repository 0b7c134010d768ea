import type { Node } from './node';
import type { Runtime } from './runtime';

export function subscribe(node: Node, call: () => void): () => void {
  // Wrapped, so that one function can subscribe twice.
  const listener = { call };
  (node.listeners ??= new Set()).add(listener);
  return () => void node.listeners!.delete(listener);
}

/** Tells the subscribers of each node whose value has changed since they last heard. */
export function notify(runtime: Runtime): void {
  const { touched } = runtime.changes;
  if (!touched.length) return;
  runtime.changes.touched = [];
  for (const node of touched) {
    const unchanged = !node.stale && node.value === node.heard!.value;
    node.heard = undefined;
    if (unchanged) continue;
    const listeners = node.listeners!;
    for (const listener of [...listeners]) {
      try {
        const { call } = listener;
        if (listeners.has(listener)) call();
      } catch (error) {
        runtime.complain('subscriber-threw', error);
      }
    }
  }
}
