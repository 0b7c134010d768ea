import { defaultStyle, isIdentifier, layOut, list, stringLiteral } from '@detent/print/internal';
import type { Destination } from './destination';
import type { Export, ModuleIndex } from './module-index';

export const STYLE = { ...defaultStyle, width: 100 };

const PACKAGES = ['detent', 'detent/test', 'vitest'] as const;
export type Package = (typeof PACKAGES)[number];

const KEYWORDS =
  'arguments await break case catch class const continue debugger default delete do else enum eval ' +
  'export extends false finally for function if implements import in instanceof interface let new ' +
  'null package private protected public return static super switch this throw true try typeof var ' +
  'void while with yield';

/** The words of the language, the test's own names, and the globals that a value's code may use. */
const RESERVED = new RegExp(
  `^(${KEYWORDS.replaceAll(' ', '|')}|s|_s|shared|d|store|clock|start|storage|undefined|NaN|Infinity|Object|` +
    'Promise|Reflect|setTimeout|' +
    'Symbol|Date|RegExp|Map|Set|URL(SearchParams)?|Headers|Buffer|DataView|DOMException|AbortSignal|' +
    '(Eval|Range|Reference|Syntax|Type|URI|Aggregate)?Error|\\w+\\d(Clamped)?Array)$',
);

export interface Import {
  /** A package, or the specifier of one of the user's modules. */
  readonly from: string;
  readonly name: string;
  readonly local: string;
  readonly isType?: boolean;
  /** The user's value, for a trial run. */
  readonly value?: unknown;
}

/** The names of a test file: what it imports and declares, each under a name of its own. */
export class Scope {
  #names = new Map<string, string>();
  #imports = new Map<string, Import>();
  #declarations = new Map<string, string>();

  constructor(
    readonly destination: Destination,
    readonly modules: ModuleIndex,
  ) {}

  get imports(): Import[] {
    return [...this.#imports.values()];
  }

  /** The statements between the imports and the first test. */
  get declarations(): string[] {
    return [...this.#declarations.values()];
  }

  /** A copy, so that a draft which is thrown away leaves no import behind. */
  fork(): Scope {
    const copy = new Scope(this.destination, this.modules);
    copy.#names = new Map(this.#names);
    copy.#imports = new Map(this.#imports);
    copy.#declarations = new Map(this.#declarations);
    return copy;
  }

  /** A free identifier that is like `wanted`, and the same one whenever `id` is the same. */
  name(id: string, wanted: string): string {
    if (!this.#names.has(id)) {
      const stem = wanted.replace(/[^\w$]/g, '').replace(/^(?=\d|$)/, '_');
      const taken = new Set(this.#names.values());
      let name = stem;
      for (let count = 2; taken.has(name) || RESERVED.test(name); count++) name = stem + count;
      this.#names.set(id, name);
    }
    return this.#names.get(id)!;
  }

  fromPackage(from: Package, name: string, isType = false): string {
    return this.#import({ from, name, isType }, name);
  }

  /** `wanted` names a default export. */
  fromUser(value: unknown, { file, name }: Export, wanted: string): string {
    const from = this.destination.specifier(file);
    return this.#import({ from, name, value }, name === 'default' ? wanted : name);
  }

  /** Imports a value from wherever the user's code exports it, if it does. */
  find(value: unknown, wanted: string): string | undefined {
    const found = this.modules.find(value);
    return found && this.fromUser(value, found, wanted);
  }

  declare(id: string, wanted: string, statement: (name: string) => string): string {
    const name = this.name(id, wanted);
    this.#declarations.set(id, statement(name));
    return name;
  }

  importLines(): string[] {
    const sources = [...new Set(this.imports.map(({ from }) => from))].sort();
    const ordered = new Set([...PACKAGES.filter((name) => sources.includes(name)), ...sources]);
    return [...ordered].flatMap((source) => {
      const imports = this.imports
        .filter(({ from }) => from === source)
        .sort((a, b) => a.name.localeCompare(b.name, 'en'));
      const byDefault = imports.find(({ name }) => name === 'default');
      const named = imports.filter((each) => each !== byDefault).map(importSpecifier);
      const clause = [
        byDefault?.local ?? '',
        byDefault && named.length ? ', ' : '',
        named.length ? list('{', named, '}') : '',
      ];
      return layOut(['import ', clause, ` from ${stringLiteral(source)};`], STYLE);
    });
  }

  #import(what: Omit<Import, 'local'>, wanted: string): string {
    const id = JSON.stringify([what.from, what.name]);
    const local = this.name(id, wanted);
    this.#imports.set(id, { ...what, local });
    return local;
  }
}

function importSpecifier({ name, local, isType }: Import): string {
  const renamed = `${isIdentifier(name) ? name : stringLiteral(name)} as ${local}`;
  return (isType ? 'type ' : '') + (name === local ? name : renamed);
}
