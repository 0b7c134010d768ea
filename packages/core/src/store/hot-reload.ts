// Gives a running store an edited feature. This file alone writes fields that are otherwise fixed
// or private, so that production bundles need hold no methods for it.
import { type Blueprint, MAIN, rootBlueprintOf } from '../feature/blueprint';
import { checks } from '../feature/checks';
import { snapshot } from '../value/snapshot';
import type { Changes } from './changes';
import { standInHolder, withoutMain, withStandIns } from './holder';
import type { Node } from './node';
import type { HeldStates } from './plugin';
import { isSameKind, StateRefit, type Versions, versionsBelow } from './refit-state';
import { type RootFeature, type Runtime, runtimeOf } from './runtime';
import { Subscription } from './subscription';

interface NodeInside {
  readonly changes: Changes;
  readonly watchers?: Set<Subscription>;
}

const insideOf = (node: Node): NodeInside => node as unknown as NodeInside;

/**
 * Puts the new code and the state that fits it in place, and tells no one, so that a render can do
 * it. Returns the rest of the work.
 */
function takeFeature(store: object, feature: object): () => void {
  const runtime = runtimeOf(store);
  if (feature === runtime.feature) return () => {};
  checks!.root(feature);
  const blueprint = rootBlueprintOf(feature);
  const { top, root, options } = runtime;
  checks!.sharing(blueprint, options.shared && {});
  const { name, needs } = blueprint.logic!;
  if (top === root && Object.keys(needs).length) {
    console.warn(`${name}: it now uses a shared feature. Reload the page to run the new code.`);
    return () => {};
  }

  const next = top === root ? blueprint : standInHolder(blueprint);
  const versions = { old: top.blueprint, next, oldFeature: top.blueprint, nextFeature: next };
  const fit = ({ state, shared }: HeldStates, refit = new StateRefit()): unknown => {
    const first = (): unknown =>
      withStandIns(next, (feature as RootFeature).state() ?? runtime.firstState());
    // Held features that are new start from their defaults.
    return snapshot(refit.whole(versions, withStandIns(next, state, shared), first));
  };
  const statesIn = (value: unknown): HeldStates =>
    top === root
      ? { state: value }
      : { state: (value as Record<string, unknown>)[MAIN], shared: withoutMain(value) };

  const refit = new StateRefit();
  const value = fit(statesIn(top.read()), refit);
  if (refit.restarted.size) {
    const places = [...refit.restarted].join(', ');
    console.warn(`${name}: ${places} no longer fitted the code, and started afresh.`);
  }
  const retired: Subscription[] = [];
  giveBlueprints(top, versions, retired);
  Object.assign(runtime, { feature });
  Object.assign(runtime.dispatcher, { routes: new Map() });
  renewDependencies(runtime, blueprint);
  // Also when it is the same, since that is how a recorder knows to begin a new session.
  top.update(value);
  makeNodes(top);
  insideOf(top).changes.flags.length = 0;
  runtime.plugins.tell((hooks) => hooks.onReload?.((states) => statesIn(fit(states))));

  return () =>
    runtime.queue.add(() => {
      runtime.actOnChanges();
      for (const subscription of retired) subscription.stop();
      runtime.checkSubscriptions();
    });
}

function giveBlueprints(node: Node, versions: Versions, retired: Subscription[]): void {
  for (const child of node.childNodes()) {
    const below = versionsBelow(versions, child.key);
    if (below && isSameKind(child.blueprint, below.next)) giveBlueprints(child, below, retired);
    else node.remove(child);
  }
  Object.assign(node, { blueprint: versions.next, feature: versions.nextFeature });
  if (node.parent && node.key !== MAIN) node.container = undefined;
  // The new feature may have other actions.
  if (node.store) Object.assign(node.store, { senders: undefined });

  const { watchers = [], changes } = insideOf(node);
  for (const subscription of [...watchers].filter((each) => each.node === node)) {
    node.unwatch(subscription);
    subscription.retire();
    retired.push(subscription);
  }
  for (const rule of versions.next.logic?.subscriptions ?? []) {
    new Subscription(node, rule, changes.due);
  }
}

/** The store's own overrides come last, as they did at first. */
function renewDependencies({ container, options }: Runtime, { logic }: Blueprint): void {
  if (!logic!.overrides.length) return;
  for (const configure of logic!.overrides) configure(container);
  options.dependencies?.(container);
}

/** What was plain data may now be a child with a subscription. */
function makeNodes(node: Node): void {
  node.childNodes().forEach(makeNodes);
}

/** Absent in production, where a bundler drops this file, and where there is no `process`. */
export const hotReload = /* @__PURE__ */ (() => {
  try {
    if (process.env.NODE_ENV !== 'production') return takeFeature;
  } catch {
    return undefined;
  }
})();

/**
 * Gives a store its feature's edited code, and keeps its state and its subscribers. It does nothing
 * in production, or with no feature, which is what a module that failed to load gives.
 *
 *     import.meta.hot?.accept('./app', (module) => replaceFeature(store, module?.App));
 */
export function replaceFeature(
  store: { readonly '~feature': unknown },
  feature: { readonly name: string } | undefined,
): void {
  if (feature) hotReload?.(store, feature)();
}
