import { Node } from '@detent/core/store/node';
import type { Runtime } from '@detent/core/store/runtime';
import { same } from '@detent/core/value/same';
import { snapshot } from '@detent/core/value/snapshot';

// A second tree of nodes over the state that the server rendered, so that each hook can read it
// just as it reads the store. Its nodes are not alive, and so drop what is sent to them.
const roots = /* @__PURE__ */ new WeakMap<Runtime, Node>();

/** The node under `root` that is in the same place as `node` is in its own tree. */
export function twin(root: Node, node: Node): Node | undefined {
  return node.parent ? twin(root, node.parent)?.child(node.key) : root;
}

/** What to read in place of `node` on a server, and during hydration. */
export function serverNode(runtime: Runtime, node: Node): Node {
  const { root, options } = runtime;
  const { state, serverState } = options;
  // On a server, a store that has loaded its data shows it.
  if (!serverState && runtime.count && typeof document === 'undefined') return node;
  if (!roots.has(runtime)) {
    const given = serverState ?? (typeof state === 'object' ? state : runtime.feature.state());
    // The store's own value if it will do, so that the comparison below is by identity.
    const value = same(given, root.read()) ? root.value : snapshot(given);
    const made = new Node({ touched: [], ended: [], flags: [] }, root.blueprint, value);
    made['end']();
    roots.set(runtime, made);
  }
  const other = twin(roots.get(runtime)!, node);
  // The store's own node spares a second render, which would interrupt a Suspense boundary.
  return !other || same(other.value, node.read()) ? node : other;
}
