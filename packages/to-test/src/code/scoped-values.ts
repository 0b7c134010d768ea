import type { Classes } from '@detent/codec';
import { isClassCodec, registeredName } from '@detent/codec/internal';
import { equal } from '@detent/core';
import type { Canonical } from '@detent/core/internal';
import { accessor, call, type Doc, ValueWriter } from '@detent/print/internal';
import type { Loaded } from '../loaded';
import { Obstacle } from '../script';
import type { Scope } from './scope';

/** Writes values as code, and brings the user's classes into scope. */
export class ScopedValues extends ValueWriter {
  /** A class whose instances it could write, though what it wrote will not equal them. */
  #incomparable: string | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly listed: Loaded<Classes> | undefined,
  ) {
    super();
  }

  /** Why an assertion cannot be made with what has been written, if it cannot. */
  get flaw(): string | undefined {
    const [gap] = this.gaps;
    if (gap) return `code cannot spell ${gap}`;
    return this.#incomparable && `an instance of ${this.#incomparable} equals only itself`;
  }

  /** For a value that the test cannot do without. */
  writeWhole(value: unknown, what: string): Doc {
    const doc = this.write(value);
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
    if (form.kind !== 'error') return super.writeObject(value, { ...form, name });
    // Nobody knows what the constructor takes, or what it makes of a message.
    const error = call('new Error', this.write(form.fields.get('message')));
    const shell = call('Object.setPrototypeOf', error, `${name}.prototype`);
    const fields = [...form.fields].filter(([field]) => field !== 'message');
    return call('Object.assign', shell, this.fields(fields));
  }
}
