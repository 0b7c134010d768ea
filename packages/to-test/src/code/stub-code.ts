import type { Dependency } from '@detent/core';
import type { KeyRecord } from '@detent/core/internal';
import { accessor, call, type Doc, keyLiteral, list, stringLiteral } from '@detent/print/internal';
import { builtInKeys } from '../built-in-keys';
import { type Move, Obstacle, type Outcome, savedKey, type Script, type Stub } from '../script';
import type { Scope } from './scope';

type StubMove = Extract<Move, { stub: Stub }>;

/** A place in a dependency, and what the test puts there. */
type Placed = readonly [path: readonly string[], code: Doc];

/** Writes the test's stand-ins for dependencies: how they are made, put in place and driven. */
export class StubCode {
  readonly #stubs: readonly Stub[];
  readonly #hasStorage: boolean;

  /** In a `lenient` test, a call that the code no longer makes goes unanswered. */
  constructor(
    private readonly script: Script,
    private readonly scope: Scope,
    private readonly write: (value: unknown, what: string) => Doc,
    private readonly isLenient: boolean,
  ) {
    this.#stubs = script.stubs.filter((stub) => savedKey(stub) === undefined);
    this.#hasStorage = this.#stubs.length < script.stubs.length;
  }

  constants(): Doc[] {
    const { scope } = this;
    const storage = (): string =>
      `const storage = ${scope.fromPackage('detent', 'memoryStorage')}()`;
    return [
      ...this.#clock(),
      ...(this.#hasStorage ? [storage()] : []),
      ...this.#stubs
        .filter(({ kind }) => kind !== 'value')
        .map((stub) => `const ${this.#name(stub)} = ${this.#mock(stub)}`),
    ];
  }

  /** The body of the `dependencies` option. */
  overrides(): Doc[] {
    const set = (key: string, value: string): string =>
      `d.set(${this.scope.fromPackage('detent', key)}, ${value})`;
    const byKey = new Map<string, Placed[]>();
    for (const stub of this.#stubs) {
      const code = stub.kind === 'value' ? this.#value(stub, stub.value) : this.#name(stub);
      for (const key of this.#keys(stub)) {
        byKey.set(key, [...(byKey.get(key) ?? []), [stub.path.slice(1), code]]);
      }
    }
    return [
      ...(this.script.start === undefined ? [] : [set('Clock', 'clock')]),
      ...(this.#hasStorage ? [set('Persistence', 'storage')] : []),
      ...[...byKey].map(([key, placed]) => overrideCode('d', key, placed)),
    ];
  }

  statements(move: StubMove): Doc[] {
    const { stub } = move;
    if (move.kind === 'becomes') {
      const placed: Placed = [stub.path.slice(1), this.#value(stub, move.value)];
      return this.#keys(stub).map((key) => overrideCode('store.dependencies', key, [placed]));
    }
    if (move.kind === 'returns') {
      const key = savedKey(stub);
      if (key !== undefined) return [this.#save(stub, key, move.outcomes[0]!)];
      return move.outcomes.map((outcome) => this.#returns(stub, outcome));
    }
    const name = this.#name(stub);
    if (move.kind === 'answer') {
      const { index, control, value } = move;
      const dot = this.isLenient ? '?.' : this.scope.destination.isTypeScript ? '!.' : '.';
      const args = control === 'end' ? [] : [this.#value(stub, value)];
      return [call(`await ${name}.calls[${index}]${dot}${control}`, ...args)];
    }
    const expect = this.scope.fromPackage('vitest', 'expect');
    const given =
      stub.kind === 'function'
        ? `${name}.mock.calls[${move.index}]`
        : `${name}.calls[${move.index}]?.args`;
    const args = move.args.map((arg) => {
      if (typeof arg === 'object') return this.#value(stub, arg.value);
      return arg === 'signal' ? `${expect}.any(AbortSignal)` : `${expect}.anything()`;
    });
    return [call(`${expect}(${given}).toEqual`, list('[', args, ']'))];
  }

  #clock(): Doc[] {
    const { start } = this.script;
    if (start === undefined) return [];
    const TestClock = this.scope.fromPackage('detent/test', 'TestClock');
    const date = stringLiteral(new Date(start).toISOString());
    if (this.#stubs.some((stub) => this.#isNow(stub))) {
      return [
        `const start = Date.parse(${date})`,
        `const clock = new ${TestClock}({ now: start })`,
      ];
    }
    return [`const clock = new ${TestClock}(${start ? `{ now: new Date(${date}) }` : ''})`];
  }

  #isNow({ path }: Stub): boolean {
    return this.script.start !== undefined && path.join('.') === 'Clock.now';
  }

  #mock(stub: Stub): string {
    const { scope } = this;
    if (this.#isNow(stub)) return `${scope.fromPackage('vitest', 'vi')}.fn(clock.now)`;
    const maker =
      stub.kind === 'function'
        ? `${scope.fromPackage('vitest', 'vi')}.fn`
        : scope.fromPackage(
            'detent/test',
            stub.kind === 'promise' ? 'controllableEndpoint' : 'controllableStream',
          );
    return scope.destination.isTypeScript ? `${maker}<${this.#type(stub)}>()` : `${maker}()`;
  }

  #type(stub: Stub): string {
    const { scope } = this;
    const key = this.#keys(stub)[0]!;
    const steps = stub.path.slice(1).map((name) => `[${stringLiteral(name)}]`);
    // Each of Detent's own keys has a type of the same name.
    if (isBuiltIn([...stub.keys][0]!)) return key + steps.join('');
    const Dependency = scope.fromPackage('detent', 'Dependency', true);
    const ValueOf = scope.declare(
      'type of a value',
      'ValueOf',
      (name) => `type ${name}<Key> = Key extends ${Dependency}<infer Value> ? Value : never;`,
    );
    return `${ValueOf}<typeof ${key}>${steps.join('')}`;
  }

  #returns(stub: Stub, outcome: Outcome): Doc {
    const name = this.#name(stub);
    if ('threw' in outcome) {
      const thrown = this.#value(stub, outcome.threw);
      return [`${name}.mockImplementationOnce(() => { throw `, thrown, '; })'];
    }
    const { value } = outcome;
    const offset = this.#isNow(stub) ? Number(value) - this.script.start! : NaN;
    const code = Number.isSafeInteger(offset)
      ? `start ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`
      : this.#value(stub, value);
    return call(`${name}.mockReturnValueOnce`, code);
  }

  #save(stub: Stub, key: string, outcome: Outcome): Doc {
    if ('threw' in outcome) throw new Obstacle(`the storage failed when ${key} was loaded`);
    if (outcome.value === undefined) return call('await storage.remove', stringLiteral(key));
    return call('await storage.write', stringLiteral(key), this.#value(stub, outcome.value));
  }

  #value({ path }: Stub, value: unknown): Doc {
    return this.write(value, `a value of ${path.join('.')}`);
  }

  #name({ path }: Stub): string {
    const words = [...path, ...(path.length > 1 ? [] : ['stub'])].flatMap((name) =>
      name.split(/[\W_]+/),
    );
    const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
    const wanted = name.replace(/^[A-Z]+?(?=[A-Z][a-z])|^[A-Z]/, (start) => start.toLowerCase());
    return this.scope.name(`stub ${JSON.stringify(path)}`, wanted);
  }

  #keys({ keys }: Stub): string[] {
    const names = [...keys].map((key) => {
      if (isBuiltIn(key)) return this.scope.fromPackage('detent', key.name);
      const name = this.scope.find(key, key.name);
      if (name) return name;
      throw new Obstacle(
        `no module of the project exports the dependency ${key.name}, so a test cannot stub it`,
      );
    });
    return [...new Set(names)];
  }
}

function isBuiltIn(key: Dependency<unknown>): boolean {
  const own = Reflect.get(builtInKeys, key.name) as Partial<KeyRecord> | undefined;
  return own?.slot === (key as KeyRecord).slot;
}

function overrideCode(overrides: string, key: string, placed: readonly Placed[]): Doc {
  const whole = placed.find(([path]) => !path.length);
  if (whole) return call(`${overrides}.set`, key, whole[1]);
  return call(`${overrides}.patch`, key, objectCode(placed, `${overrides}.get(${key})`, false));
}

/** `patch` goes one level deep, so an object further in keeps its other members by a spread. */
function objectCode(placed: readonly Placed[], source: string, spreads: boolean): Doc {
  const members = [...new Set(placed.map(([[name]]) => name!))].map((name): Doc => {
    const inner = placed
      .filter(([path]) => path[0] === name)
      .map(([path, code]): Placed => [path.slice(1), code]);
    const whole = inner.find(([path]) => !path.length);
    return [keyLiteral(name), ': ', whole?.[1] ?? objectCode(inner, source + accessor(name), true)];
  });
  return list('{', spreads ? [`...${source}`, ...members] : members, '}');
}
