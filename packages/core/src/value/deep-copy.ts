import { canonical, isObject, undrafted, type Canonical } from './canonical';
import { customCopy, type Customised } from './custom';
import { isDeadDraft } from './original';

function refuse(message: string): never {
  throw Object.assign(new Error(message), { code: 'cannot-copy' });
}

/** A new object of the same built-in type, with what that type hides but no parts yet. */
function shellOf(
  value: object,
  { kind, tag, name, contents, items, fields }: Canonical,
  copy: (part: unknown) => unknown,
): object {
  if (kind === 'object') return {};
  if (kind === 'array') return new Array<unknown>(items.length);
  const Type = Reflect.get(globalThis, tag) as new (...contents: unknown[]) => object;
  if (ArrayBuffer.isView(value)) {
    // A Buffer is a view on a pool that it shares by accident.
    if (name === 'Buffer') return new Uint8Array(items as Uint8Array);
    return new Type(copy(value.buffer), value.byteOffset, items.length);
  }
  if (kind === 'binary') return (value as ArrayBuffer).slice(0);
  if (tag === 'DOMException') {
    return new DOMException(fields.get('message') as string, fields.get('name') as string);
  }
  if (kind === 'error') return Object.assign(new Error(), { stack: (value as Error).stack });
  if (tag === 'BigInt' || tag === 'Symbol') return Object(contents[0]) as object;
  return new Type(...contents);
}

/**
 * A writable copy that shares nothing changeable with the original. It keeps prototypes, cycles and
 * shared references. Functions, promises, other objects that only the platform can look into and
 * immutable values such as Temporal's are shared. A class with `#private` fields needs a {@link customCopy} method.
 */
export function deepCopy<T>(value: T): T {
  const copies = new Map<object, unknown>();
  // Shells are filled by a loop, so that depth cannot overflow the stack.
  const unfilled: [source: object, shell: object, form: Canonical][] = [];

  function start(part: unknown): unknown {
    if (!isObject(part)) return part;
    const source = undrafted(part) as Customised;
    const known = copies.get(source);
    if (known) return known;

    const form = canonical(source);
    if (copies.has(source)) {
      refuse(
        `deepCopy met a ${form.name} again while its [customCopy] method was still copying it. ` +
          'Leave the part that points back out of that method, and set it on the new instance.',
      );
    }
    let copy: unknown;
    if (isDeadDraft(source)) {
      copy = source;
    } else if (source[customCopy]) {
      copies.set(source, undefined);
      copy = source[customCopy](copyWhole);
    } else if (form.hasPrivateFields) {
      refuse(
        `deepCopy cannot copy a ${form.name}, because it has #private fields. ` +
          `Give ${form.name} a [customCopy]() method that returns a new instance.`,
      );
    } else if (form.kind === 'opaque' || form.isImmutable) {
      copy = source;
    } else if (form.tag === 'Dayjs') {
      copy = (source as { clone(): object }).clone();
    } else {
      copy = shellOf(source, form, start);
      unfilled.push([source, copy as object, form]);
    }
    copies.set(source, copy);
    return copy;
  }

  function fill(source: object, shell: object, { kind, tag, items, fields, prototype }: Canonical) {
    if (kind === 'array') {
      [].forEach.call(items, (item, index) => ((shell as unknown[])[index] = start(item)));
    } else if (kind === 'set') {
      for (const member of items as unknown[]) (shell as Set<unknown>).add(start(member));
    } else if (kind === 'map') {
      for (const [key, item] of items as [unknown, unknown][]) {
        (shell as Map<unknown, unknown>).set(start(key), start(item));
      }
    }
    for (const [key, field] of fields) {
      const own = Object.getOwnPropertyDescriptor(source, key);
      if (!own) continue;
      // Defined, not assigned: a key may be `__proto__`, or have a setter on the prototype.
      Object.defineProperty(shell, key, {
        value: start(field),
        enumerable: own.enumerable,
        writable: true,
        configurable: true,
      });
    }
    if (prototype || kind === 'object' || tag === 'Error' || tag === 'Date') {
      Object.setPrototypeOf(shell, Object.getPrototypeOf(source) as object | null);
    }
  }

  function copyWhole<Part>(part: Part): Part {
    const mark = unfilled.length;
    const copy = start(part);
    while (unfilled.length > mark) fill(...unfilled.pop()!);
    return copy as Part;
  }

  return copyWhole(value);
}
