import type { Classes } from '@detent/codec';
import { type Action, type AnyFeature, equal } from '@detent/core';
import { createDriver, outlineOf } from '@detent/core/internal';
import {
  accessor,
  call,
  type ChangeCode,
  changeCode,
  ChangeWriter,
  type CodeStyle,
  creatorCode,
  type Doc,
  layOut,
  layOutStep,
  list,
  parametersCode,
  stringLiteral,
  type Transition,
  variableFor,
} from '@detent/print/internal';
import type { Check } from '@detent/replay/internal';
import type { Loaded } from '../loaded';
import type { Move, Script, Send } from '../script';
import type { Session } from '../sessions';
import { comment, withoutDirectives } from './comment';
import { type Scope, STYLE } from './scope';
import { ScopedValues } from './scoped-values';
import { StateShape } from './state-shape';
import { StrictChanges } from './strict-changes';
import { StubCode } from './stub-code';

/** The user's code that a test is about. */
export interface Subject {
  readonly feature: Loaded<AnyFeature>;
  readonly classes: Loaded<Classes> | undefined;
  readonly check: Loaded<Check> | undefined;
}

/** Past this many statements, a slow machine could run into vitest's limit of five seconds. */
const LONG_TEST = 200;
const MS_PER_STATEMENT = 25;

const BODY = { ...STYLE, width: STYLE.width - STYLE.indent.length };

const indented = (lines: readonly string[]): string[] =>
  lines.map((line) => line && STYLE.indent + line);

const statement = (doc: Doc, levels = 0): string[] =>
  layOut([doc, ';'], { ...BODY, width: BODY.width - levels * STYLE.indent.length });

/** One `it`, under its notes. */
export function testCode(
  subject: Subject,
  session: Session,
  script: Script,
  scope: Scope,
  { title, notes }: { title: string; notes: readonly string[] },
): string {
  const body = new TestWriter(subject, session, script, scope).body();
  const { length } = script.moves;
  const timeout =
    length > LONG_TEST ? `, ${Math.ceil((length * MS_PER_STATEMENT) / 1000)}_000` : '';
  return withoutDirectives(
    [
      ...notes.flatMap((note) => comment(note, STYLE.width)),
      `${scope.fromPackage('vitest', 'it')}(${stringLiteral(title)}, async () => {`,
      ...indented(body),
      `}${timeout});`,
    ].join('\n'),
  );
}

/**
 * A test that is to show a bug asserts nothing but that. Closures would pin the states that the bug
 * makes, and this way it passes once the bug is fixed.
 */
class TestWriter {
  readonly #feature: string;
  readonly #stubs: StubCode;
  readonly #shape = new StateShape();
  readonly #sharedShape = new StateShape();
  /** The steps, such as `.sheet`, to the `optional` children, which a log may never show closed. */
  readonly #optionals: ReadonlySet<string>;

  constructor(
    private readonly subject: Subject,
    private readonly session: Session,
    private readonly script: Script,
    private readonly scope: Scope,
  ) {
    const { feature } = subject;
    this.#feature = scope.fromUser(feature.value, feature, variableFor(feature.value.name));
    this.#optionals = new Set(
      Array.from(outlineOf(feature.value).optionalNames(), (name) => accessor(name)),
    );
    const write = (value: unknown, what: string): Doc => this.#values().writeWhole(value, what);
    this.#stubs = new StubCode(script, scope, write, !!session.bug);
    if (scope.destination.isTypeScript && !session.bug) {
      this.#shape.learn(this.#defaultState());
      this.#shape.learn(session.state);
      this.#sharedShape.learn(this.#defaultShared());
      this.#sharedShape.learn(session.shared);
      for (const move of script.moves) {
        if (!('after' in move)) continue;
        this.#shape.learn(move.after);
        this.#sharedShape.learn(move.shared?.after);
      }
    }
  }

  body(): string[] {
    const moves = this.session.bug ? movesToBug(this.script.moves) : this.script.moves;
    const lines = this.#setUp();
    moves.forEach((move, index) => {
      if (startsParagraph(move, moves[index - 1])) lines.push('');
      for (const line of this.#move(move)) lines.push(line);
    });
    return [...lines, '', ...this.#ending()];
  }

  #setUp(): string[] {
    const constants = [
      ...this.#stubs.constants().flatMap((doc) => statement(doc)),
      ...this.script.preparations.flatMap((move) => this.#move(move)),
    ];
    const overrides = this.#stubs.overrides().flatMap((doc) => statement(doc, 2));
    const options = [
      ...(this.script.staging === 'noEffects' ? ['effects: false,'] : []),
      ...(this.session.bug ? ['exhaustive: false,'] : []),
      ...this.#stateOption(),
      ...this.#sharedOption(),
      ...(overrides.length ? ['dependencies(d) {', ...indented(overrides), '},'] : []),
    ];
    const start = `const store = new ${this.scope.fromPackage('detent/test', 'TestStore')}(${this.#feature}`;
    if (!options.length) return [...constants, `${start});`];
    const short = `${start}, { ${options.join(' ').slice(0, -1)} });`;
    const isShort = !overrides.length && options.every((line) => /^\w.*,$/.test(line));
    if (isShort && short.length <= BODY.width) return [...constants, short];
    return [...constants, `${start}, {`, ...indented(options), '});'];
  }

  #stateOption(): string[] {
    const { header, state } = this.session;
    if (header.state === undefined || equal(state, this.#defaultState())) return [];
    return this.#option('state', state, 'the first state');
  }

  #sharedOption(): string[] {
    const { header, shared } = this.session;
    if (header.shared === undefined || equal(shared, this.#defaultShared())) return [];
    return this.#option('shared', shared, 'a shared state');
  }

  #option(name: string, value: unknown, what: string): string[] {
    const code = this.#values().writeWhole(value, what);
    return layOut([`${name}: `, code, ','], { ...BODY, width: BODY.width - STYLE.indent.length });
  }

  #defaultState(): unknown {
    const { state } = this.subject.feature.value as { state?: () => unknown };
    try {
      return state?.length ? undefined : state?.();
    } catch {
      return undefined;
    }
  }

  #defaultShared(): object | undefined {
    const { state, shared } = this.session;
    try {
      const options = { state, shared: {}, context: 'test', onIssue() {} } as const;
      return shared && createDriver(this.subject.feature.value, options).shared;
    } catch {
      return undefined;
    }
  }

  #move(move: Move): string[] {
    switch (move.kind) {
      case 'send': {
        if (move.failure) return this.#failingSend(move, move.failure);
        const binding = move.isCancelled ? `const ${this.#handle(move)} = ` : '';
        return this.#step(`${binding}await store.send`, this.#action(move.action), move);
      }
      case 'receive':
        return this.#step('await store.receive', this.#received(move.action), move);
      case 'settle':
        return [
          '// Subscriptions get to their first real wait.',
          'await new Promise((resolve) => setTimeout(resolve));',
        ];
      case 'advance':
        return [`await clock.advance(${move.ms});`];
      case 'cancel':
        return [`await ${this.#handle(move.send)}.cancel();`];
      case 'skipReceived':
        return ['await store.skipReceivedActions();'];
      case 'skipInFlight':
        return [
          '// Effects were still running at this point.',
          'await store.skipInFlightEffects();',
        ];
      default:
        return this.#stubs.statements(move).flatMap((doc) => statement(doc));
    }
  }

  #step(callee: string, action: Doc, transition: Transition): string[] {
    if (this.session.bug) return statement(call(callee, action));

    const values = this.#values();
    const writeChange = (style: CodeStyle): ChangeCode => this.#change(transition, values, style);
    const { lines } = layOutStep(callee, action, writeChange, BODY, parametersCode(transition));
    if (!values.flaw) return lines;
    return [
      ...comment(`This change goes unchecked, because ${values.flaw}.`, BODY.width),
      'store.exhaustive = false;',
      ...statement(call(callee, action)),
      'store.exhaustive = true;',
    ];
  }

  #change(
    { before, after, shared }: Transition,
    values: ScopedValues,
    style: CodeStyle,
  ): ChangeCode {
    const { scope } = this;
    const assert = (): string => scope.fromPackage('vitest', 'assert');
    const writerFor = (shape: StateShape): ChangeWriter =>
      scope.destination.isTypeScript
        ? new StrictChanges(values, shape, this.#optionals, assert)
        : new ChangeWriter({}, values);

    const own = changeCode(before, after, style, writerFor(this.#shape));
    if (!shared) return own;
    const options = { ...style, parameter: 'shared' };
    const held = changeCode(shared.before, shared.after, options, writerFor(this.#sharedShape));
    return { ...held, lines: [...own.lines, ...held.lines] };
  }

  /** An uncalled creator stands for any payload. */
  #received(action: Action): Doc {
    const values = new ScopedValues(this.scope.fork(), this.subject.classes);
    values.write(action.payload);
    return this.session.bug || values.flaw ? this.#creator(action) : this.#action(action);
  }

  #failingSend({ action, position }: Send, failure: NonNullable<Send['failure']>): string[] {
    const { bug, steps } = this.session;
    const send = call('store.send', this.#action(action));
    const note = comment(
      'threw' in failure
        ? 'A handler throws here, as it did in the recording.'
        : `The store reports ${failure.reported} here.`,
      BODY.width,
    );
    if (bug === 'throw' && position === steps.at(-1)!.position) {
      return [...note, ...statement(['await ', send])];
    }
    if (bug) return [...note, ...statement(['await ', send, '.catch(() => {})'])];
    const { message } = Object('threw' in failure && failure.threw) as { message?: unknown };
    const expected = typeof message === 'string' && message ? [stringLiteral(message)] : [];
    const expect = `await ${this.scope.fromPackage('vitest', 'expect')}(`;
    return [
      ...note,
      ...statement([list(expect, [send], ')'), call('.rejects.toThrow', ...expected)]),
    ];
  }

  #ending(): string[] {
    const finish = 'await store.finish();';
    const { check } = this.subject;
    if (this.session.bug !== 'check') return [finish];
    const name = this.scope.fromUser(check!.value, check!, 'check');
    const assertion = `${this.scope.fromPackage('vitest', 'expect')}(${name}(store.state)).not.toBe(false);`;
    // `finish` moves `state` on to the newest, which is the one to check unless the bug was fleeting.
    return isFleeting(this.script.moves) ? [assertion, finish] : [finish, assertion];
  }

  #action(action: Action): Doc {
    const creator = this.#creator(action);
    const declared = outlineOf(this.subject.feature.value).action(action.type);
    if (!declared?.hasPayload) return `${creator}()`;
    const { type, payload } = action;
    const name = type.split('.').at(-1);
    return call(creator, this.#values().writeWhole(payload, `the payload of ${type}`, name));
  }

  #creator(action: Action): string {
    const root = `${this.#feature}.actions`;
    return creatorCode(
      this.subject.feature.value as never,
      root,
      action,
      undefined,
      this.#values(),
    );
  }

  #handle({ action, position }: Send): string {
    return this.scope.name(`handle ${position}`, `${action.type.split('.').at(-1)}Task`);
  }

  #values(): ScopedValues {
    return new ScopedValues(this.scope, this.subject.classes);
  }
}

/** Only what drives the store, and the receives that lead to a state which does not last. */
function movesToBug(moves: readonly Move[]): Move[] {
  const lastSend = moves.findLastIndex(({ kind }) => kind === 'send');
  const receivesAfter = isFleeting(moves) ? lastSend : Infinity;
  return moves.filter(({ kind }, index) =>
    kind === 'receive' ? index > receivesAfter : !/^(called|skip)/.test(kind),
  );
}

/** Whether another action comes at once after the last that the test covers. */
function isFleeting(moves: readonly Move[]): boolean {
  return moves.some(({ kind }) => kind === 'skipReceived');
}

/** A paragraph is one thing that happens, with what leads up to it and what comes of it. */
function startsParagraph({ kind }: Move, previous: Move | undefined): boolean {
  if (!previous) return true;
  if (/^(receive|called|skipReceived)$/.test(kind)) return false;
  if (/^(settle|advance|returns|becomes)$/.test(previous.kind)) return false;
  return kind !== 'send' || previous.kind !== 'send';
}
