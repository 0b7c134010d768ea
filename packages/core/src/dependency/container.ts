import type { Dependencies, Dependency } from '../effect/context';
import type { IssueCode } from '../issue/advice';
import type { Issue } from '../issue/issue';
import { isPlainObject } from '../value/plain';
import type { Context, KeyRecord } from './dependency';
import { unimplemented } from './unimplemented';

/** Replaces dependencies: the `d` in `dependencies: (d) => ...`. */
export interface Overrides extends Dependencies {
  /** Replaces the whole value. */
  readonly set: <T>(key: Dependency<T>, value: NoInfer<T>) => void;
  /** Replaces only the endpoints named. */
  readonly patch: <T extends object>(key: Dependency<T>, endpoints: Partial<NoInfer<T>>) => void;
}

/** Whoever the dependencies belong to: a store, or a call of `withDependencies`. */
export interface Owner {
  /** Makes an issue that names the owner and what it was doing. */
  issue(code: IssueCode, detail?: unknown): Issue;
  report(issue: Issue): void;
  /** Run at each `dispose`, which waits for what they return. */
  readonly disposers: Set<() => unknown>;
}

export interface Container extends Overrides {
  readonly context: Context;
  readonly owner: Owner;
  /** Itself, which tells it from a plugin's copy with another `get`. */
  readonly unwrapped: Container;
  /** The override for a key, here or in a container further out. */
  override(slot: symbol): (() => unknown) | undefined;
  /** The context's value for a key, made when it is first asked for. */
  make(key: KeyRecord): unknown;
}

/** Inherits `outer`'s overrides. With `share`, it also uses the values that `outer` makes. */
export function createContainer(
  context: Context,
  owner: Owner,
  outer?: Container,
  share?: boolean,
): Container {
  const overrides = new Map<symbol, () => unknown>();
  const made = new Map<symbol, unknown>();
  const making: KeyRecord[] = [];

  function make(key: KeyRecord): unknown {
    if (!made.has(key.slot)) {
      const cycleStart = making.indexOf(key);
      if (cycleStart >= 0) {
        const names = [...making.slice(cycleStart), key].map(({ name }) => name);
        throw owner.issue('dependency-cycle', names.join(' -> '));
      }
      making.push(key);
      try {
        const factory = key[context] ?? (context === 'test' ? undefined : key.live);
        made.set(key.slot, factory ? factory(container) : unimplemented(key.name, owner));
      } finally {
        making.pop();
      }
    }
    return made.get(key.slot);
  }

  const read = (key: KeyRecord, override?: () => unknown): unknown =>
    override ? override() : container.make(key);

  const container = {
    context,
    owner,
    make: share ? outer!.make : make,
    override: (slot: symbol) => overrides.get(slot) ?? outer?.override(slot),
    get: (key: KeyRecord) => read(key, container.override(key.slot)),
    set(key: KeyRecord, value: unknown) {
      overrides.set(key.slot, () => value);
    },
    patch(key: KeyRecord, endpoints: object) {
      const earlier = overrides.get(key.slot);
      let base: unknown;
      let value: object | undefined;
      // Lazy, so that the order of overrides does not matter, and one further out can still change.
      overrides.set(key.slot, () => {
        const latest = read(key, earlier ?? outer?.override(key.slot));
        if (!value || latest !== base) value = patched((base = latest) as object, endpoints);
        return value;
      });
    },
  } as unknown as Container;
  return Object.assign(container, { unwrapped: container });
}

function patched(base: object, endpoints: object): object {
  if (isPlainObject(base)) return { ...base, ...endpoints };
  // An instance cannot be copied: its methods may need its private fields.
  return new Proxy(typeof base === 'function' ? base : Object.create(base), {
    get(_, key) {
      if (Object.hasOwn(endpoints, key)) return Reflect.get(endpoints, key);
      const member: unknown = Reflect.get(base, key);
      return typeof member === 'function' && typeof base === 'object' ? member.bind(base) : member;
    },
  });
}
