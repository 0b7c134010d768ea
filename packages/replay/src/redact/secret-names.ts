import { isObject, isPlainObject } from '@detent/core/internal';

export type Trail = readonly (string | number)[];

/** Wildcards, indexes in brackets and empty steps, none of which `redact` has. */
const MALFORMED = /^$|\*|\[\d*\]|^\.|\.\.|\.$|^\s|\s$/;

/** The names in a recorder's `redact` option, and what they stand for. */
export class SecretNames {
  readonly #names: ReadonlySet<unknown>;
  /** The steps of each dotted name. */
  readonly #paths: string[][];

  constructor(names: readonly string[]) {
    this.#names = new Set(names);
    this.#paths = this.#texts.map((name) => name.split('.')).filter((steps) => steps.length > 1);
  }

  get #texts(): string[] {
    return [...this.#names].filter((name) => typeof name === 'string');
  }

  /** Every name, and every step of a dotted one. */
  get words(): string[] {
    return this.#texts.concat(...this.#paths);
  }

  /** Whether a field with this key is named, wherever it stands. */
  hasKey(key: string | number | undefined): boolean {
    return typeof key === 'string' && this.#names.has(key);
  }

  /** Whether the field that these keys lead to is named. */
  hasField(trail: Trail): boolean {
    return this.hasKey(trail.at(-1)) || this.#paths.some((steps) => endsWith(trail, steps));
  }

  /** For an action type or an endpoint: `login.typed` covers `app.login.typed`, and `Auth` covers `Auth.token`. */
  covers(source: string): boolean {
    for (const name of this.#names) if (`.${source}.`.includes(`.${String(name)}.`)) return true;
    return false;
  }

  /** Whether some endpoint of this dependency may be named. */
  reachInto(name: string, dependency: unknown): boolean {
    const has = (key: string): boolean =>
      Object(dependency) === dependency && key in Object(dependency);
    return this.covers(name) || this.words.some((word) => word === name || has(word));
  }

  /** The names that are spelt in a way that matches nothing. */
  malformed(): unknown[] {
    return [...this.#names].filter((name) => typeof name !== 'string' || MALFORMED.test(name));
  }

  /** The dotted names that look like a wrong way to a field of this state. */
  astray(state: unknown, actionTypes: readonly string[]): string[] {
    const isAction = (name: string): boolean =>
      actionTypes.some((type) => `.${type}.`.includes(`.${name}.`));
    const doubted = this.#paths.filter((steps) => {
      const name = steps.join('.');
      // A dependency's name has a capital, by custom.
      return !MALFORMED.test(name) && !/^[A-Z]/.test(name) && !isAction(name);
    });
    if (!doubted.length) return [];
    const fields = [...fieldsOf(state, [])];
    return doubted.filter((steps) => isAstray(steps, fields)).map((steps) => steps.join('.'));
  }
}

/** A position in a list may be spelt out or left out. */
function endsWith(trail: Trail, steps: readonly string[]): boolean {
  let step = steps.length - 1;
  for (let at = trail.length - 1; at >= 0 && step >= 0; at--) {
    if (String(trail[at]) === steps[step]) step--;
    else if (typeof trail[at] !== 'number' || step === steps.length - 1) return false;
  }
  return step < 0;
}

type Field = [trail: Trail, value: unknown];

/** Enough to see a state's shape: a list's first row stands for the rest. */
function* fieldsOf(value: unknown, trail: Trail): Generator<Field> {
  if (trail.length > 8) return;
  if (Array.isArray(value)) yield* fieldsOf(value[0], [...trail, 0]);
  if (!isPlainObject(value)) return;
  for (const [key, part] of Object.entries(value).slice(0, 100)) {
    yield [[...trail, key], part];
    yield* fieldsOf(part, [...trail, key]);
  }
}

function isAstray(steps: string[], fields: Field[]): boolean {
  for (let length = steps.length; length > 0; length--) {
    const reached = fields.filter(([trail]) => endsWith(trail, steps.slice(0, length)));
    if (!reached.length) continue;
    // What is null or empty now may hold the rest of the path later.
    const isFilled = ([, value]: Field): boolean =>
      isObject(value) && Object.keys(value).length > 0;
    return length < steps.length && reached.every(isFilled);
  }
  return fields.some(([trail]) => trail.at(-1) === steps.at(-1));
}
