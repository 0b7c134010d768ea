import { canonical, type Canonical, isObject, type Recipe, undrafted } from '@detent/core/internal';
import { call, type CodeStyle, defaultStyle, type Doc, list } from './layout';
import { isIdentifier, keyLiteral, primitiveLiteral, visible } from './literal';
import { typedLiteral, type ValueTyping } from './typing';

const MAX_DEPTH = 100;
const MAX_PARTS = 100_000;

/** Writes values as expressions, and keeps track of what the code needs and what it lacks. */
export class ValueWriter {
  /** The user's classes that the code names. They must be in scope where it is pasted. */
  readonly classes = new Set<string>();
  /** What no expression can rebuild, such as `a function`. A placeholder stands for each. */
  readonly gaps = new Set<string>();
  private readonly ancestors = new Set<object>();
  private written = 0;

  private field: string | undefined;

  /** With `typing`, the code is TypeScript. */
  constructor(
    protected readonly quote: CodeStyle['quote'] = defaultStyle.quote,
    readonly typing?: ValueTyping,
  ) {}

  /** Writes the value of a field or a payload with this name, which may say something of its type. */
  writeAs(field: string | undefined, value: unknown): Doc {
    const outer = this.field;
    this.field = field;
    const doc = this.write(value);
    this.field = outer;
    return doc;
  }

  write(value: unknown): Doc {
    if (typeof value === 'function') return this.gap('a function');
    if (typeof value === 'symbol' && Symbol.keyFor(value) === undefined) {
      return this.gap(`the symbol ${value.description ?? ''}`);
    }
    if (!isObject(value)) return this.primitive(value);
    if (this.ancestors.has(value)) return this.gap('a circular reference');
    if (this.ancestors.size >= MAX_DEPTH) return this.gap(`a value over ${MAX_DEPTH} levels deep`);
    const source = undrafted(value);
    const form = canonical(source);
    this.written += 1 + form.items.length;
    if (this.written > MAX_PARTS) return this.gap('a value too large to write');

    this.ancestors.add(value);
    const doc = this.writeObject(source, form);
    this.ancestors.delete(value);
    return doc;
  }

  private primitive(value: unknown): string {
    const literal = primitiveLiteral(value, this.quote);
    const mayHaveType = typeof value === 'string' || typeof value === 'number';
    return this.typing && mayHaveType
      ? typedLiteral(this.typing, value, literal, this.field)
      : literal;
  }

  protected gap(what: string): Doc {
    this.gaps.add(what);
    return `undefined /* ${visible(what).replaceAll('*/', '* /')} */`;
  }

  protected writeObject(value: object, form: Canonical): Doc {
    const { kind, name, prototype } = form;
    if (kind === 'opaque') return this.gap(`a ${name}`);
    if (form.hasPrivateFields) return this.gap(`a ${name}, which has #private fields`);
    if (prototype && form.recipe) return this.writeRecipe(form.recipe);
    if (prototype && kind === 'scalar' && name === form.tag) return this.gap(`this ${name}`);
    if (name === 'Buffer' && kind === 'binary') return call('Buffer.from', this.items(form));
    if (prototype) {
      if (!isIdentifier(name) || name === form.tag)
        return this.gap('an object of a nameless class');
      this.classes.add(name);
    }
    if (kind === 'error') return this.writeError(form);
    if (!prototype) return kind === 'object' ? this.fields(form.fields) : this.writeBuiltIn(form);

    // Nobody knows what the constructor takes, so it is not called.
    const shell =
      kind === 'object'
        ? `Object.create(${name}.prototype)`
        : call('Object.setPrototypeOf', this.writeBuiltIn(form), `${name}.prototype`);
    return form.fields.size ? call('Object.assign', shell, this.fields(form.fields)) : shell;
  }

  protected fields(fields: Iterable<readonly [PropertyKey, unknown]>): Doc {
    const properties = [...fields].map(([key, field]): Doc => [
      typeof key === 'symbol' ? ['[', this.write(key), ']'] : keyLiteral(key, this.quote),
      ': ',
      this.writeAs(String(key), field),
    ]);
    return list('{', properties, '}');
  }

  protected writeRecipe({ name, member = '', isConstructor, args }: Recipe): Doc {
    this.classes.add(name);
    const callee = `${isConstructor ? 'new ' : ''}${name}${member}`;
    return call(callee, ...args.map((argument) => this.write(argument)));
  }

  private items({ items }: Canonical): Doc {
    return list(
      '[',
      Array.from(items, (item) => this.write(item)),
      ']',
    );
  }

  protected writeBuiltIn(form: Canonical): Doc {
    const { kind, tag, contents, items } = form;
    if (kind === 'array') return this.items(form);
    if (kind !== 'scalar') {
      if (tag.endsWith('ArrayBuffer')) return [call('new Uint8Array', this.items(form)), '.buffer'];
      if (tag !== 'DataView')
        return items.length ? call(`new ${tag}`, this.items(form)) : `new ${tag}()`;
      return call('new DataView', [call('new Uint8Array', this.items(form)), '.buffer']);
    }
    if (tag === 'Date') {
      const date = new Date(contents[0] as number);
      return `new Date(${primitiveLiteral(isNaN(+date) ? NaN : date.toISOString(), this.quote)})`;
    }
    if (tag === 'RegExp' && visible(String(contents[0])) === contents[0])
      return `/${contents.join('/')}`;
    const isBoxed = /^(Number|String|Boolean|BigInt|Symbol)$/.test(tag);
    const maker = isBoxed ? 'Object' : tag.startsWith('Temporal.') ? `${tag}.from` : `new ${tag}`;
    return call(maker, ...contents.map((content) => this.write(content)));
  }

  private writeError({ tag, name, prototype, fields }: Canonical): Doc {
    const rest = new Map(fields);
    const take = (key: string): Doc => {
      rest.delete(key);
      return this.write(fields.get(key));
    };
    let error: Doc;
    if (tag === 'DOMException') {
      error = call('new DOMException', take('message'), take('name'));
    } else if (prototype) {
      error = call('new Error', take('message'));
    } else {
      const args = [...(name === 'AggregateError' ? [take('errors')] : []), take('message')];
      if (fields.has('cause')) args.push(list('{', [['cause: ', take('cause')]], '}'));
      if (fields.get('name') === name) rest.delete('name');
      error = call(`new ${name}`, ...args);
    }
    if (prototype) {
      // Nobody knows what the constructor takes, or what it makes of a message.
      error = call('Object.setPrototypeOf', error, `${name}.prototype`);
      if (inherits(prototype, 'name', fields.get('name'))) rest.delete('name');
    }
    return rest.size ? call('Object.assign', error, this.fields(rest)) : error;
  }
}

/** Whether an instance has this field without being given it. A getter could not be assigned to. */
function inherits(prototype: object, key: string, value: unknown): boolean {
  const member = Object.getOwnPropertyDescriptor(prototype, key);
  if (member) return !!member.get || member.value === value;
  return inherits(Object.getPrototypeOf(prototype) as object, key, value);
}
