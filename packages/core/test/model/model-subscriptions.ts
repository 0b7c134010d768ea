// Subscriptions at their simplest: after each action, every key in the tree is selected again.
import { isDeepStrictEqual } from 'node:util';
import { keysOf, selectKey, shapeAt, sharedAt, statesAlong } from './shape';

/** The paths of the features that subscribe, each before its children. */
function subscribers(root, tree, path = []) {
  const shape = shapeAt(root, path);
  const keys = new Set(keysOf(shape, statesAlong(root, tree, path).at(-1)));
  const below = [...keys].flatMap((key) => subscribers(root, tree, [...path, key]));
  return shape.subscribes ? [path, ...below] : below;
}

export function checkSubscriptions(store) {
  const { shape: root, tree, effects, reach } = store;
  const changed = subscribers(root, tree).flatMap((path) => {
    const [instance, shape] = [store.instanceAt(path), shapeAt(root, path)];
    const shared = sharedAt(root, tree, path);
    const key = selectKey(shape, instance.state, shared) || undefined;
    if (isDeepStrictEqual(key, instance.key)) return [];
    if (instance.key && shape.subscribes === 'shared') reach('a key changed by shared state');
    instance.key = key;
    return [{ instance, shape, shared, key }];
  });
  if (changed.length > 1) reach('several keys that change at once');

  for (const { instance } of changed) {
    effects.stop((job) => job.subscriber === instance, 'a subscription stopped by its key');
  }
  for (const { instance, shape, shared, key } of changed) {
    if (!key) continue;
    const origin = { instance, state: instance.state, shared, handle: {}, subscriber: instance };
    effects.start(store.subscribed(shape, key), origin);
  }
}
