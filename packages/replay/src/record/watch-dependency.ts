import { builtInName } from '@detent/codec/internal';
import type { DependencyUse } from '../log/entry';
import { messageOf } from '../log/log-error';
import type { LogEncoder } from './log-encoder';

/** Hears how a dependency is used. A path is its name, and then property names. */
export interface Watcher {
  readonly encoder: LogEncoder;
  /** False once nothing more is to be recorded. What was handed out then only passes through. */
  readonly active: boolean;
  /** With no `value`, the property led to a function or to an object that holds some. */
  got(use: DependencyUse): void;
  /** Makes the call, and returns what the caller is to get. */
  call(path: string[], args: unknown[], call: () => unknown): unknown;
}

/** A dependency that behaves as it always does, and tells `watcher` of each read and call. */
export function watchDependency(name: string, value: unknown, watcher: Watcher): unknown {
  if (isPlumbing(name)) return value;
  // An object is followed key by key, so that what nobody read (a secret in `process.env`, say)
  // stays out of the log.
  const followed = typeof value === 'function' || builtInName(value) === 'Object';
  return followed ? follow(value as object, [name], watcher) : read(value, [name], watcher);
}

/** What a call returned or threw, ready for the log. */
export function outcome(
  key: 'value' | 'threw',
  result: unknown,
  path: string[],
  encoder: LogEncoder,
): DependencyUse {
  if (key === 'value' && result === undefined) return {};
  const endpoint = path.join('.');
  try {
    return { [key]: encoder.encode(result, `${endpoint}()`, endpoint) };
  } catch (error) {
    return { lost: messageOf(error) };
  }
}

function read(value: unknown, path: string[], watcher: Watcher, owner?: object): unknown {
  if (typeof value !== 'function' && recordWhole(value, path, watcher)) return value;
  if (watcher.active) watcher.got({ get: path });
  return Object(value) === value ? follow(value as object, path, watcher, owner) : value;
}

function recordWhole(value: unknown, path: string[], watcher: Watcher): boolean {
  if (!watcher.active) return true;
  if (watcher.encoder.wouldHideClient(value)) return false;
  const name = path.join('.');
  try {
    watcher.got({ get: path, value: watcher.encoder.encode(value, name, name) });
    return true;
  } catch {
    return false;
  }
}

function follow(real: object, path: string[], watcher: Watcher, owner?: object): object {
  // A proxy may not swap the methods of a frozen target.
  const thawed = typeof real === 'object' && Object.isFrozen(real);
  const target: object = thawed
    ? Object.assign(Object.create(Object.getPrototypeOf(real)), real)
    : real;

  function get(key: string | symbol): unknown {
    const value: unknown = Reflect.get(real, key);
    if (typeof key === 'symbol' || isBuiltInMember(key, value)) return value;
    const watched = read(value, [...path, key], watcher, real);
    const field = watched !== value && Reflect.getOwnPropertyDescriptor(target, key);
    return field && !field.configurable && field.writable === false ? value : watched;
  }

  return new Proxy(target, {
    get: (_, key) => get(key),
    set: (_, key, value) => Reflect.set(real, key, value),
    has(_, key) {
      get(key);
      return key in real;
    },
    ownKeys() {
      recordWhole(real, path, watcher);
      return Reflect.ownKeys(target);
    },
    apply(_, self: unknown, args: unknown[]) {
      // On the real object, because a proxy has none of its private fields.
      const call = (): unknown => Reflect.apply(real as () => unknown, owner ?? self, args);
      return watcher.active ? watcher.call(path, args, call) : call();
    },
  });
}

/** `bind`, `hasOwnProperty` and the like, which are no part of what a dependency says. */
function isBuiltInMember(key: string, value: unknown): boolean {
  return (
    isInheritedName(key) &&
    (key === 'constructor' || value === Reflect.get(Function.prototype, key))
  );
}

export function isInheritedName(key: string): boolean {
  return key in Object.prototype || key === 'call' || key === 'apply' || key === 'bind';
}

/** Detent's own keys, which say nothing of the outside world. */
export function isPlumbing(name: string): boolean {
  return name.startsWith('~');
}
