import { levelsOf, membersOf, phraseAt, split, stringOf, type Token, tokenize } from './tokens';

/** What a type asks of code that reaches into a value of it, or writes one. */
export interface Traits {
  mayBeMissing?: boolean;
  /** A union, or `unknown`: its fields cannot be reached without narrowing. */
  isVague?: boolean;
  /** A string or a number that no literal is assignable to. */
  isBranded?: boolean;
  /** Its fields are those of a `Record` or a `Partial`, so `within` is about them. */
  isKeyed?: boolean;
  /** Those of its elements, at any depth. */
  within?: Traits;
}

/** One case of a union of objects. */
interface Case {
  readonly required: readonly string[];
  /** The fields that can have only one value. */
  readonly tags: readonly (readonly [string, unknown])[];
}

const MAX_DEPTH = 10;
const SAME_AS_ARGUMENT = /^(Readonly|Immutable|Draft|payload)$/;

function merged(a: Traits = {}, b: Traits = {}): Traits {
  return {
    mayBeMissing: a.mayBeMissing || b.mayBeMissing,
    isVague: a.isVague || b.isVague,
    isBranded: a.isBranded || b.isBranded,
    isKeyed: a.isKeyed || b.isKeyed,
    within: a.within && b.within ? merged(a.within, b.within) : (a.within ?? b.within),
  };
}

const exact = (traits: Traits): Traits => ({
  ...traits,
  isVague: false,
  within: traits.within && exact(traits.within),
});

const around = (inner: Traits): Traits => ({ within: merged(inner, inner.within) });

/**
 * What the user's TypeScript says that no value shows: which strings are members of an enum, which
 * fields may be null, and which objects are cases of a union. Fields are known by name alone, so it
 * may say too much of one. That costs a needless `!` or check, and the code still compiles.
 */
export class Declarations {
  readonly #aliases = new Map<string, Token[]>();
  /** By value, the members of string enums, as `[enum, member]`. */
  readonly #members = new Map<string, (readonly [string, string])[]>();
  readonly #fields = new Map<string, Traits>();
  /** By where each is declared. */
  readonly #cases = new Map<Token, Case>();
  /** The values of the literal types that have names, such as `Status.Done`. */
  readonly #constants = new Map<string, unknown>(Object.entries({ true: true, false: false }));

  constructor(sources: readonly string[] = []) {
    const levels = sources.flatMap((source) => [...levelsOf(tokenize(source))]);
    for (const [tokens] of levels) this.#readNamedTypes(tokens);
    for (const phrase of this.#aliases.values()) this.#traitsOf(phrase);
    const inParameters = new Set<readonly Token[]>();
    for (const [tokens, bracket] of levels) {
      const isParameter = bracket === '(' || inParameters.has(tokens);
      for (const { name, isOptional, phrase } of membersOf(tokens)) {
        if (bracket === '(') for (const [inner] of levelsOf(phrase)) inParameters.add(inner);
        const traits = merged(this.#traitsOf(phrase), { mayBeMissing: isOptional });
        // A parameter often becomes a field, but many that never do are `unknown`.
        this.#fields.set(
          name,
          merged(this.#fields.get(name), isParameter ? exact(traits) : traits),
        );
      }
    }
  }

  field(name: string | undefined): Traits {
    return (name !== undefined && this.#fields.get(name)) || {};
  }

  enumMembers(value: string): readonly (readonly [string, string])[] {
    return this.#members.get(value) ?? [];
  }

  /** The field that makes this object a case of a declared union. */
  discriminant(value: object): string | undefined {
    for (const { required, tags } of this.#cases.values()) {
      const fits = tags.length > 0 && tags.every(([key, tag]) => Reflect.get(value, key) === tag);
      if (fits && required.every((key) => key in value)) return tags[0]![0];
    }
    return undefined;
  }

  #readNamedTypes(tokens: readonly Token[]): void {
    for (const [at, { text }] of tokens.entries()) {
      if (!/^(type|interface|enum)$/.test(text) || !/^[\w$]+$/.test(tokens[at + 1]?.text ?? ''))
        continue;
      const [name, ...rest] = tokens.slice(at + 1, at + 20) as [Token, ...Token[]];
      const body = rest.find((token) => token.text === '{');
      const equals = rest.slice(0, 2).findIndex((token) => token.text === '=');
      if (text === 'type' && equals >= 0)
        this.#aliases.set(name.text, phraseAt(tokens, at + 3 + equals));
      if (text === 'interface' && body) this.#aliases.set(name.text, [body]);
      if (text === 'enum' && body) this.#readEnum(name.text, body.inside!);
    }
  }

  #readEnum(name: string, body: readonly Token[]): void {
    let next = 0;
    for (const [key, , given] of split(body, ',')) {
      const [member, text] = [stringOf(key) ?? key!.text, stringOf(given)];
      if (text !== undefined) this.#members.set(text, [...this.enumMembers(text), [name, member]]);
      if (given) next = Number(given.text);
      this.#constants.set(`${name}.${member}`, text ?? next++);
    }
  }

  #traitsOf(phrase: readonly Token[], depth = 0): Traits {
    if (depth > MAX_DEPTH) return {};
    const afterCast = phrase.slice(phrase.findLastIndex(({ text }) => text === 'as') + 1);
    const alternatives = split(afterCast, '|');
    const present = alternatives.filter(([first]) => !/^(null|undefined)$/.test(first!.text));
    const isUnion = present.length > 1;
    if (isUnion) for (const alternative of present) this.#readCase(alternative, depth);
    return present.reduce<Traits>((all, type) => merged(all, this.#traitsOfOne(type, depth + 1)), {
      mayBeMissing: present.length < alternatives.length,
      isVague: isUnion,
    });
  }

  #traitsOfOne(type: readonly Token[], depth: number): Traits {
    const traitsOf = (phrase: readonly Token[]): Traits => this.#traitsOf(phrase, depth);
    const [first, second] = type as [Token, Token?];
    const last = type.at(-1)!;
    const parts = split(type, '&');
    if (parts.length > 1) {
      const isBranded = parts.some(([part]) => /^(string|number)$/.test(part!.text));
      return parts.map(traitsOf).reduce((a, b) => merged(a, b), { isBranded });
    }
    if (first.text === 'readonly') return traitsOf(type.slice(1));
    if (second && last.text === '[' && !last.inside!.length)
      return around(traitsOf(type.slice(0, -1)));
    if (!second && first.text === '(') return traitsOf(first.inside!);
    if (!second && /^(unknown|object)$/.test(first.text)) return { isVague: true };
    if (first.text === '{') {
      const signature = [...membersOf(first.inside!)].find(({ name }) => name === '[');
      return signature ? { ...around(traitsOf(signature.phrase)), isKeyed: true } : {};
    }

    const named = traitsOf(this.#aliases.get(first.text) ?? []);
    if (second?.text !== '<') return named;
    const given = split(second.inside!, ',').map(traitsOf);
    if (SAME_AS_ARGUMENT.test(first.text)) return given[0] ?? {};
    // The keys of a Record or a Map come first, and being a union says nothing of its values.
    const inner = merged(given.at(-1), {
      mayBeMissing: first.text === 'Partial',
      isBranded: given.some(({ isBranded }) => isBranded),
    });
    return merged(named, { ...around(inner), isKeyed: /^(Record|Partial)$/.test(first.text) });
  }

  #readCase(type: readonly Token[], depth: number): void {
    if (depth > MAX_DEPTH) return;
    for (const token of type) {
      const { text, inside = this.#aliases.get(text) ?? [] } = token;
      if (text === '{') this.#cases.set(token, this.#caseOf(inside));
      else if (text !== '<') this.#readCase(inside, depth + 1);
    }
  }

  #caseOf(body: readonly Token[]): Case {
    const members = [...membersOf(body)].filter(
      ({ name, isOptional }) => !isOptional && !/^[([]$/.test(name),
    );
    const tags = members.map(({ name, phrase }) => [name, this.#literalOf(phrase)] as const);
    return {
      required: members.map(({ name }) => name),
      tags: tags.filter(([, tag]) => tag !== undefined),
    };
  }

  /** The one value of a literal type. */
  #literalOf(type: readonly Token[]): unknown {
    const spelling = type.map(({ text }) => text).join('');
    if (/^\d+$/.test(spelling)) return Number(spelling);
    return this.#constants.get(spelling) ?? (type.length === 1 ? stringOf(type[0]) : undefined);
  }
}
