import { Changes } from '../store/changes';
import { withStandIns } from '../store/holder';
import { Node } from '../store/node';
import type { Runtime } from '../store/runtime';
import { same } from '../value/same';
import { snapshot } from '../value/snapshot';

// A second tree of nodes over the state that the server rendered, so that a view can read it just
// as it reads the store. Its nodes are not alive, and so drop what is sent to them.
const roots = /* @__PURE__ */ new WeakMap<Runtime, Node>();

/** The node under `root` that is in the same place as `node` is in its own tree. */
function twin(root: Node, node: Node): Node | undefined {
  return node.parent ? twin(root, node.parent)?.child(node.key) : root;
}

/** What to read in place of `node` on a server, and during hydration. */
export function serverNode(runtime: Runtime, node: Node): Node {
  // On a server, a store that has loaded its data shows it.
  const isServer = typeof document === 'undefined';
  if (isServer && runtime.dispatcher.count && !runtime.options.serverState) return node;
  if (!roots.has(runtime)) roots.set(runtime, serverRoot(runtime));
  const other = twin(roots.get(runtime)!, node);
  // The store's own node spares a second render, which would interrupt a Suspense boundary.
  return !other || same(other.value, node.read()) ? node : other;
}

/** The store's own node for one of the server's, unless only the server had that child. */
export function liveNode(runtime: Runtime, node: Node): Node {
  const server = roots.get(runtime);
  return (server && node.isWithin(server) && twin(runtime.top, node)) || node;
}

function serverRoot({ top, root, options, feature }: Runtime): Node {
  const { state, serverState } = options;
  // A `oneOf` has no first state of its own.
  const given = serverState ?? (typeof state === 'object' ? state : feature.state());
  // The store's own value if it will do, so that comparing the two is by identity.
  const value = !given || same(given, root.read()) ? root.read() : snapshot(given);
  const made = new Node(
    new Changes(),
    top.blueprint,
    withStandIns(top.blueprint, value, options.shared),
  );
  made.end();
  return made;
}
