import type { Classes } from '@detent/codec';
import { isClassCodec, registeredName } from '@detent/codec/internal';
import { equal } from '@detent/core';
import type { Canonical } from '@detent/core/internal';
import {
  accessor,
  call,
  type Doc,
  type Declarations,
  type ValueTyping,
  ValueWriter,
} from '@detent/print/internal';
import { declarationsIn } from '@detent/test/internal';
import type { Loaded } from '../loaded';
import { Obstacle } from '../script';
import type { Scope } from './scope';

const declared = /* @__PURE__ */ new WeakMap<object, Declarations>();

function typingOf(scope: Scope): ValueTyping {
  const { modules } = scope;
  if (!declared.has(modules)) declared.set(modules, declarationsIn(modules.files));
  return {
    declarations: declared.get(modules)!,
    enumName(name) {
      const value = modules.exported(name);
      return value === undefined ? undefined : scope.find(value, name);
    },
  };
}

/** Writes values as code, and brings the user's classes into scope. */
export class ScopedValues extends ValueWriter {
  /** A class whose instances it could write, though what it wrote will not equal them. */
  #incomparable: string | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly listed: Loaded<Classes> | undefined,
  ) {
    super(undefined, scope.destination.isTypeScript ? typingOf(scope) : undefined);
  }

  /** Why an assertion cannot be made with what has been written, if it cannot. */
  get flaw(): string | undefined {
    const [gap] = this.gaps;
    if (gap) return `code cannot spell ${gap}`;
    return this.#incomparable && `an instance of ${this.#incomparable} equals only itself`;
  }

  /** For a value that the test cannot do without. A payload's `field` is the name of its action. */
  writeWhole(value: unknown, what: string, field?: string): Doc {
    const doc = this.writeAs(field, value);
    const [gap] = this.gaps;
    if (gap) throw new Obstacle(`${what} holds ${gap}, which cannot be written as code`);
    return doc;
  }

  protected override writeObject(value: object, form: Canonical): Doc {
    if (!form.prototype) return super.writeObject(value, form);
    const { scope, listed } = this;
    const key = registeredName(value, listed?.value);
    const entry = key === undefined ? undefined : listed!.value[key]!;
    const inList = (): string => scope.fromUser(listed!.value, listed!, 'classes') + accessor(key!);
    if (entry && isClassCodec(entry)) {
      const data = entry.encode(value);
      if (!equal(value, entry.decode(data))) this.#incomparable = form.name;
      return call(`${inList()}.decode`, this.write(data));
    }
    if (form.hasPrivateFields) return super.writeObject(value, form);

    const name =
      scope.find(form.prototype.constructor, form.name) ??
      (entry && scope.declare(`class ${key}`, form.name, (name) => `const ${name} = ${inList()};`));
    if (!name) return this.gap(`an instance of ${form.name}, a class that is not exported`);
    const recipe = form.recipe && { ...form.recipe, name };
    return super.writeObject(value, { ...form, name, recipe });
  }
}
