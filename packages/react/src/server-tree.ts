import { Node } from '@detent/core/store/node';
import type { Runtime } from '@detent/core/store/runtime';
import { snapshot } from '@detent/core/value/snapshot';

// A second tree of nodes over the state that the server rendered, so that each hook can read it
// just as it reads the store. Its nodes are not alive, and so drop what is sent to them.
const roots = /* @__PURE__ */ new WeakMap<Runtime, Node>();

/** The node in the same place of the state that the server renders, if it has that place. */
export function serverNode(runtime: Runtime, node: Node): Node | undefined {
  if (node.parent) return serverNode(runtime, node.parent)?.child(node.key);
  const { state, serverState } = runtime.options;
  // On a server, a store that has loaded its data shows it.
  if (!serverState && runtime.count && typeof document === 'undefined') return node;
  let root = roots.get(runtime);
  if (!root) {
    const value = serverState ?? (typeof state === 'object' ? state : runtime.feature.state());
    root = new Node({ touched: [], ended: [], flags: [] }, node.blueprint, snapshot(value));
    end(root);
    roots.set(runtime, root);
  }
  return root;
}

function end(node: Node): void {
  node.alive = false;
  node.children?.forEach(end);
}

/** The store's own node for a place, which may be given as a node of the server's tree. */
export function liveNode(runtime: Runtime, node: Node): Node | undefined {
  if (node.changes === runtime.changes) return node;
  return node.parent ? liveNode(runtime, node.parent)?.child(node.key) : runtime.root;
}
