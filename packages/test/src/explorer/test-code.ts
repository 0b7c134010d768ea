import type { Action } from '@detent/core';
import {
  accessor,
  actionCode,
  call,
  creatorCode,
  defaultStyle,
  type Doc,
  keyLiteral,
  layOut,
  list,
  stringLiteral,
  ValueWriter,
  variableFor,
} from '@detent/print/internal';
import { type CallSite, indented } from '../failure';
import { typeScriptFileOf, valueTypingOf } from '../sources';
import type { HeldCall } from './held-calls';
import { optionCode } from './option-code';
import type { Settings } from './options';
import type { Fault, Step, Trace } from './trace';
import type { Explored } from './world';

function mockName({ path }: HeldCall): string {
  const name = variableFor(
    path.map((part) => part.charAt(0).toUpperCase() + part.slice(1)).join(''),
  );
  return name.charAt(0).toLowerCase() + name.slice(1) + (path.length === 1 ? 'Mock' : '');
}

/**
 * Writes a run as a TestStore test. It is not exhaustive: closures would pin the states that the bug
 * makes, and this way the test passes once the bug is fixed.
 */
class TestWriter {
  readonly #values: ValueWriter;
  readonly #imports = { detent: new Set<string>(), 'detent/test': new Set(['TestStore']) };
  /** The options of `explore` that the test repeats. */
  readonly #repeated: ('state' | 'dependencies' | 'invariant' | 'settled')[] = [];
  readonly #name: string;
  /** No mock can stand for a chained client, nor for a fake that must hear of the calls in order. */
  readonly #callsFakes: boolean;

  constructor(
    private readonly feature: Explored,
    private readonly settings: Settings,
    private readonly trace: Trace,
    private readonly site: CallSite,
  ) {
    const file = typeScriptFileOf(site);
    this.#values = new ValueWriter(undefined, file === undefined ? undefined : valueTypingOf(file));
    this.#name = variableFor(feature.name);
    this.#callsFakes = trace.calls.some(({ isChained, isDelayed }) => isChained || isDelayed);
  }

  write(fault: Fault): string {
    const setUp = this.#setUp();
    const steps = this.trace.steps.flatMap((step) => this.#statement(this.#step(step)));
    const ending = this.#ending(fault);
    const body = [...this.#explored(), ...setUp, '', ...this.#opening(), ...steps, ...ending];
    const imports = Object.entries(this.#imports)
      .filter(([, names]) => names.size > 0)
      .map(([from, names]) => `import { ${[...names].sort().join(', ')} } from '${from}';`);
    return [
      ...imports,
      '',
      ...this.#caveats().map((caveat) => `// ${caveat}`),
      `it('survives the run that explore found', async () => {`,
      indented(body.join('\n'), 2),
      '});',
    ].join('\n');
  }

  #statement = (doc: Doc): string[] => layOut([doc, ';'], { ...defaultStyle, width: 90 });

  #caveats(): string[] {
    const withCallbacks = this.trace.calls.filter(
      ({ argumentLists }) =>
        !this.#callsFakes && argumentLists.flat().some((arg) => typeof arg === 'function'),
    );
    return [
      ...[...this.#values.gaps].map((gap) => `Fill in ${gap}, which cannot be written as code.`),
      ...new Set(
        withCallbacks.map(
          (held) =>
            `The callbacks given to ${mockName(held)} are yours to call: see its \`calls\`.`,
        ),
      ),
    ];
  }

  #explored(): string[] {
    if (this.#repeated.length === 0) return [];
    this.#imports['detent/test'].add('type ExploreOptions');
    const options = this.#repeated.map((name) =>
      indented(`${optionCode(name, this.settings[name], this.site)},`, 2),
    );
    return [
      'const explored = {',
      ...options,
      `} satisfies Partial<ExploreOptions<typeof ${this.#name}>>;`,
    ];
  }

  #setUp(): string[] {
    const { settings, trace } = this;
    const fromTest = (name: string): string => (this.#imports['detent/test'].add(name), name);
    const set = (key: string, value: string): string => (
      this.#imports.detent.add(key),
      `d.set(${key}, ${value});`
    );
    const constants: string[] = [];
    const overrides: string[] = [];

    if (trace.builtIns.has('Uuid'))
      overrides.push(set('Uuid', `${fromTest('incrementingUuid')}()`));
    if (trace.builtIns.has('Random'))
      overrides.push(set('Random', `${fromTest('seededRandom')}(${settings.seed})`));
    const repeatsDependencies =
      (trace.usedOtherwise || this.#callsFakes) && !!settings.dependencies;
    if (repeatsDependencies) {
      this.#repeated.push('dependencies');
      overrides.push('explored.dependencies(d);');
    }
    if (
      trace.builtIns.has('Clock') ||
      this.#opening().length > 0 ||
      trace.steps.some(({ deed }) => deed.kind === 'time')
    ) {
      constants.push(
        `const clock = new ${fromTest('TestClock')}(${trace.startTime ? `{ now: ${trace.startTime} }` : ''});`,
      );
      overrides.push(set('Clock', 'clock'));
    }
    const endpoints = [...new Map(trace.calls.map((held) => [held.name, held])).values()];
    if (this.#callsFakes) {
      const holder = call(`const calls = ${fromTest('holdCalls')}`, heldEndpoints(endpoints));
      constants.push(...this.#statement(holder));
    }
    for (const held of this.#callsFakes ? [] : endpoints) {
      constants.push(
        `const ${mockName(held)} = ${fromTest(held.isStream ? 'controllableStream' : 'controllableEndpoint')}<any>();`,
      );
      overrides.push(overrideCode(held));
    }

    const options = [
      'exhaustive: false,',
      ...this.#firstState(),
      ...(settings.shared ? layOut(['shared: ', this.#values.write(settings.shared), ',']) : []),
      ...(this.#callsFakes ? ['plugins: [calls],'] : []),
      ...(overrides.length > 0
        ? ['dependencies(d) {', indented(overrides.join('\n'), 2), '},']
        : []),
    ];
    return [
      ...constants,
      `const store = new TestStore(${this.#name}, {`,
      indented(options.join('\n'), 2),
      '});',
    ];
  }

  #firstState(): string[] {
    const { state } = this.settings;
    if (typeof state !== 'function') {
      return state === undefined ? [] : layOut(['state: ', this.#values.write(state), ',']);
    }
    // Not its result, since it may use up ids that the steps count on.
    this.#repeated.push('state');
    return ['state: explored.state,'];
  }

  /** A send lets subscriptions reach their first wait, but a mock's control does not. */
  #opening(): string[] {
    const { subscribesAtStart, steps } = this.trace;
    const needsWait = subscribesAtStart && !this.#callsFakes && steps[0]?.deed.kind === 'answer';
    return needsWait ? ['await clock.advance(0);'] : [];
  }

  #creator = (action: Action): string =>
    creatorCode(this.feature, `${this.#name}.actions`, action, undefined, this.#values);

  #argumentsFor = (value: unknown): Doc[] =>
    value === undefined ? [] : [this.#values.write(value)];

  #step({ move, deed }: Step): Doc {
    if (deed.kind === 'time') return `await clock.advance(${deed.ms})`;
    if (deed.kind === 'send') {
      const action = actionCode(this.feature, `${this.#name}.actions`, deed.action, this.#values);
      return list('await store.send(', [action], ')');
    }
    if (this.#callsFakes || deed.kind === 'deliver') {
      return call(`await calls.${move.kind}`, stringLiteral(deed.call.name), `${deed.call.index}`);
    }
    const { control, value } = deed.answer;
    return call(
      `await ${mockName(deed.call)}.calls[${deed.call.index}]?.${control}`,
      ...this.#argumentsFor(value),
    );
  }

  #ending(fault: Fault): string[] {
    const reductions = [
      ...this.trace.opening,
      ...this.trace.steps.flatMap((step) => step.reductions),
    ];
    const unreceived = reductions.slice(
      reductions.findLastIndex(({ isFromEffect }) => !isFromEffect) + 1,
    );
    // Once the bug is fixed there may be other calls, which the steps above do not answer.
    const release = this.#callsFakes ? ['await calls.release();'] : [];
    const finish = 'await store.finish();';
    if (fault.kind === 'report') return [...release, finish];
    if (fault.kind === 'leak') {
      return [
        ...(unreceived.length > 0 ? ['await store.skipReceivedActions();'] : []),
        'store.exhaustive = true;',
        finish,
      ];
    }

    this.#repeated.push(fault.kind);
    const check = `explored.${fault.kind}(${checkArguments(this.settings[fault.kind]!)})`;
    return [
      ...(fault.isFleeting
        ? unreceived.map(({ action }) => `await store.receive(${this.#creator(action)});`)
        : [...(fault.kind === 'settled' ? release : []), finish]),
      'cause' in fault ? `${check};` : `expect(${check}).not.toBe(false);`,
    ];
  }
}

/** As many as the check declares, since TypeScript takes no more. */
function checkArguments(check: (...args: never[]) => unknown): string {
  if (/^[\w$ ]*\(\s*\)/.test(String(check))) return '';
  return check.length > 1 ? 'store.state, store.shared' : 'store.state';
}

/** The argument of `holdCalls`. */
function heldEndpoints(endpoints: readonly HeldCall[]): Doc {
  const option = (name: string, areDelayed: boolean): Doc[] => {
    const names = endpoints
      .filter(({ isDelayed }) => isDelayed === areDelayed)
      .map((held) => stringLiteral(held.name));
    return names.length ? [[name, ': ', list('[', names, ']')]] : [];
  };
  return list('{', [...option('answers', false), ...option('requests', true)], '}');
}

/** Puts a mock in the place of an endpoint, and leaves what is beside it alone. */
function overrideCode(held: HeldCall): string {
  const [name, ...keys] = held.path;
  const key = variableFor(name);
  if (keys.length === 0) return `d.set(${key}, ${mockName(held)});`;
  const value = keys.reduceRight((inner, part, depth) => {
    const siblings =
      depth > 0
        ? `...d.get(${key})${keys
            .slice(0, depth)
            .map((each) => accessor(each))
            .join('')}, `
        : '';
    return `{ ${siblings}${keyLiteral(part)}: ${inner} }`;
  }, mockName(held));
  return `d.patch(${key}, ${value});`;
}

export const testCode = (
  feature: Explored,
  settings: Settings,
  trace: Trace,
  site: CallSite,
): string => new TestWriter(feature, settings, trace, site).write(trace.fault!);
