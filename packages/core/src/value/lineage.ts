/** What an object's prototype chain says about it. */
export interface Lineage {
  /** The name of its class. */
  name: string;
  /** Its class is one of the platform's own, whose prototype differs from realm to realm. */
  builtIn: boolean;
  /** Its class is, or extends, one of the platform's, which keep their contents out of reach. */
  hosted: boolean;
  /** A class in the chain keeps contents in `#private` fields. */
  hasPrivateFields: boolean;
}

const lineages = /* @__PURE__ */ new WeakMap<object, Lineage>();

// What TypeScript, Babel, esbuild and SWC turn a private field into for an older target.
const loweredPrivateField = /__privateAdd|_class_?private_?field_?init|\.set\(this\s*,/i;

/** The language has no way to ask for private fields, so this reads the source of the class. */
function declaresPrivateFields(source: string): boolean {
  const stateless = new Set<string | undefined>();
  for (const [, method, shared] of source.matchAll(/[^.]#([\w$]+)\s*\(|static\s+#([\w$]+)/g)) {
    stateless.add(method ?? shared);
  }
  return (
    loweredPrivateField.test(source) ||
    [...source.matchAll(/\.#([\p{L}_$][\w$]*)/gu)].some(([, name]) => !stateless.has(name))
  );
}

export function lineageOf(prototype: object): Lineage {
  let lineage = lineages.get(prototype);
  if (!lineage) lineages.set(prototype, (lineage = trace(prototype)));
  return lineage;
}

function trace(prototype: object): Lineage {
  const parent = Object.getPrototypeOf(prototype) as object | null;
  if (!parent) return { name: 'Object', builtIn: true, hosted: false, hasPrivateFields: false };

  const inherited = lineageOf(parent);
  const constructor: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof constructor !== 'function') return { ...inherited, builtIn: false };

  const { name } = constructor;
  const source = Function.prototype.toString.call(constructor);
  // Node and jsdom write many of the platform's classes in JavaScript, and tag them.
  const builtIn =
    /\{\s*\[native code\]\s*\}\s*$/.test(source) ||
    (name in globalThis &&
      Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value === name);
  return {
    name: name || inherited.name,
    builtIn,
    // A model that extends EventTarget keeps its data in ordinary fields.
    hosted:
      builtIn || (inherited.hosted && !(inherited.builtIn && inherited.name === 'EventTarget')),
    hasPrivateFields: !builtIn && (inherited.hasPrivateFields || declaresPrivateFields(source)),
  };
}
