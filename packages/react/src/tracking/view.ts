import { ORIGINAL, same, type StoreView } from '@detent/core/internal';
import { field, type Fields, isVisible, type Place, shapeOf } from './field';
import { isData, looksAlike } from './looks-alike';

/**
 * One object of the state, as one hook has read it. What was read stays fixed. While all of that
 * still holds, the view follows the store under the same proxy, so a field that is first read
 * later, by an event handler or a memoised child, is up to date with no render.
 */
interface View {
  readonly proxy: object;
  readonly node: StoreView | undefined;
  value: Fields;
  /** Kept for as long as the proxy is, because `useMemo` and `memo` do not read twice. */
  readonly reads: Map<PropertyKey, Read>;
  /** Set once its keys have been looked at. */
  shape?: unknown;
  /** It was handed on as a whole, so any visible change counts. */
  whole?: boolean;
}

type Read = readonly [given: unknown, view?: View];

/** A hook's newest view of each node and of each plain object. */
export type Views = WeakMap<object, View>;

/** A node's state, as the same proxy until something that was read through it has changed. */
export function track(views: Views, node: StoreView): unknown {
  return look(views, [node.peek(), node], true)[0];
}

function look(views: Views, place: Place, isRoot?: boolean): Read {
  const [value, node] = place;
  if (!isData(value)) return [value];
  const key = node?.peek() === value ? node : value;
  const found = new Map<View, Fields>();

  function holds([given, view]: Read, [value, node]: Place): boolean {
    if (!view) return Object.is(given, value);
    if (found.has(view)) return found.get(view) === value;
    if (view.node !== node || !isData(value)) return false;
    // Only a check from the root meets every place that shares a plain object, so only it moves one.
    const moves = value !== view.value && value !== node?.peek();
    if (moves && (!isRoot || views.has(value))) return false;
    // An object that was taken and never looked into may be a dependency of an effect.
    view.whole ||= !view.reads.size && view.shape === undefined && !(isRoot && view === known);
    const now = (view.whole && value === node?.peek() ? node.read() : value) as Fields;
    found.set(view, now);
    return (!view.whole || looksAlike(view.value, [now, node])) && readsHold(view, now);
  }

  function readsHold({ reads, shape, node, value }: View, now: Fields): boolean {
    for (const [name, read] of reads) if (!holds(read, field(now, node, name))) return false;
    return (
      Array.isArray(now) === Array.isArray(value) &&
      (shape === undefined || same(shape, shapeOf(now, node)))
    );
  }

  let known = views.get(key);
  if (known && holds([known.proxy, known], place)) {
    for (const [view, now] of found) {
      if (views.get(view.value) === view) {
        views.delete(view.value);
        views.set(now, view);
      }
      view.value = now;
    }
  } else {
    // The check may have assembled the node.
    known = createView(views, key === node ? (node.peek() as Fields) : value, node);
    views.set(key, known);
  }
  return [known.proxy, known];
}

function createView(views: Views, value: Fields, node: StoreView | undefined): View {
  const reads = new Map<PropertyKey, Read>();
  const isList = Array.isArray(value);
  const lookAtKeys = (): Fields => {
    view.shape ??= shapeOf(view.value, node);
    return view.value;
  };
  const traps: ProxyHandler<object> = {
    get(_, key) {
      if (key === ORIGINAL) {
        view.whole = true;
        return node && views.get(node) === view ? node.read() : view.value;
      }
      if (!reads.has(key)) reads.set(key, look(views, field(view.value, node, key)));
      return reads.get(key)![0];
    },
    has: (_, key) => key in lookAtKeys() && isVisible(key, node),
    ownKeys: () => Reflect.ownKeys(lookAtKeys()).filter((key) => isVisible(key, node)),
    getOwnPropertyDescriptor: (target, key) =>
      isList && key === 'length'
        ? Reflect.getOwnPropertyDescriptor(target, key)
        : Object.hasOwn(lookAtKeys(), key) && isVisible(key, node)
          ? { configurable: true, enumerable: true, get: () => (proxy as Fields)[key] }
          : undefined,
    set: () => false,
    deleteProperty: () => false,
    // React freezes a `style` prop in development. The view then becomes a copy that only
    // answers `ORIGINAL`, by which a payload still gets the real value.
    preventExtensions(target) {
      if (!Object.isExtensible(target)) return true;
      for (const key of Object.keys(target))
        if (!isVisible(key, node)) delete (target as Fields)[key];
      Object.assign(target, proxy);
      const { get } = traps;
      for (const name in traps) delete traps[name as keyof typeof traps];
      traps.get = (_, key) =>
        key === ORIGINAL ? get!(target, key, proxy) : (target as Fields)[key];
      return Reflect.preventExtensions(target);
    },
  };
  // A proxy must tell the truth about a frozen target. A copy also gives a console something to show.
  const proxy: object = new Proxy(isList ? [...value] : { ...value }, traps);
  const view: View = { proxy, node, value, reads };
  return view;
}
