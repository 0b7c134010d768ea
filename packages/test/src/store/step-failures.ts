import { type Action, equal, type Issue } from '@detent/core';
import {
  closureCode,
  type Creators,
  diff,
  display,
  displayBriefly,
  expectationCode,
  layOut,
  parametersCode,
  type StateChange,
  stepCode,
  type Transition,
  type Typing,
  variableFor,
} from '@detent/print/internal';
import { type CallSite, failure, indented, paragraphs } from '../failure';
import { typeScriptFileOf } from '../sources';
import type { Leftover } from './observed-store';
import type { StateHistory } from './state-history';
import { changeBetween, type States, statesAt } from './states';

const MAX_LISTED = 10;
const MAX_CODE_LINES = 100;

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

function listed<T>(items: readonly T[], show: (item: T) => string): string {
  const rest = items.length - MAX_LISTED;
  const lines = [
    ...items.slice(0, MAX_LISTED).map(show),
    ...(rest > 0 ? [`... ${rest} more`] : []),
  ];
  return indented(lines.join('\n'));
}

function shortened(code: string): string {
  const lines = code.split('\n');
  const rest = lines.length - MAX_CODE_LINES;
  const note = `// ... ${rest} more lines, which DETENT_RECORD=failed writes into the test`;
  return rest > 0 ? [...lines.slice(0, MAX_CODE_LINES), note].join('\n') : code;
}

function named({ type, ids, payload }: Action, limit = 60): string {
  const rows = ids ? ` for ${ids.map((id) => displayBriefly(id)).join(', ')}` : '';
  return `${type}${payload === undefined ? '' : `(${displayBriefly(payload, limit)})`}${rows}`;
}

/** Whether it stands for many actions, as an uncalled creator, `answered.ok` and `where` do. */
export function isCase(given: unknown): boolean {
  return typeof Object(given).match === 'function' && typeof Object(given).type === 'string';
}

function statesDiff(expected: States, actual: States): string {
  const isOwn = equal(expected.shared, actual.shared);
  return indented(isOwn ? diff(expected.state, actual.state) : diff(expected, actual), 2);
}

/** How an action of the right type is not the expected one. */
function actionDiff(expected: Action, action: Action): string | false {
  if (!isCase(expected)) return indented(diff(expected, action), 2);
  return (
    action.type === expected.type &&
    `The case that the test names does not match ${named(action, 200)}.`
  );
}

/** The wording of each way in which one step of a TestStore can fail. */
export class StepFailures {
  constructor(
    private readonly feature: Creators,
    private readonly site: CallSite,
    private readonly history: StateHistory,
  ) {}

  /** The code that is offered is in the language of the test. */
  private get typing(): Typing | undefined {
    const file = typeScriptFileOf(this.site);
    return file === undefined ? undefined : this.history.typingFor(file);
  }

  private make(code: string, ...parts: Parameters<typeof paragraphs>): Error {
    return failure(code, `${this.feature.name}: ${paragraphs(...parts)}`, this.site);
  }

  private receiveLines(waiting: readonly Transition[]): string {
    const { typing } = this;
    return listed(waiting, (transition) =>
      shortened(
        stepCode('receive', this.feature, {}, transition, undefined, typing).lines.join('\n'),
      ),
    );
  }

  private effectList(running: readonly Leftover[]): string {
    return listed(running, ({ id, action, step, isSubscription }) => {
      if (isSubscription) return 'a subscription';
      const name = id === undefined ? 'an effect' : `the effect ${displayBriefly(id)}`;
      return `${name} of \`${action.type}\`${step ? `, started by the send at ${step.site.place}` : ''}`;
    });
  }

  private closureAdvice(change: StateChange): (string | false)[] {
    const { lines, gaps } = expectationCode(change, { typing: this.typing });
    if (!lines.length && !gaps.length)
      return ['If the reducer is right, leave the closure out: the state did not change.'];
    return [
      'If the reducer is right, assert this:',
      indented(shortened(closureCode(lines, { parameter: parametersCode(change) }))),
      gaps.length > 0 && `No code can rebuild ${gaps.join(' or ')}, so fill that in.`,
    ];
  }

  mismatch(transition: Transition, expected: States, hasClosure: boolean): Error {
    const { action } = transition;
    const [code, what] = hasClosure
      ? ['state-mismatch', `the state after \`${action.type}\` is not what the test expects.`]
      : [
          'unasserted-change',
          `\`${action.type}\` changed the state, and the test does not say how.`,
        ];
    return this.make(
      code,
      what,
      statesDiff(expected, statesAt('after', transition)),
      ...this.closureAdvice(transition),
    );
  }

  assertionMismatch(expected: States, actual: States): Error {
    const what = 'the state is not what the test expects.';
    return this.make(
      'state-mismatch',
      what,
      statesDiff(expected, actual),
      ...this.closureAdvice(changeBetween(expected, actual)),
    );
  }

  closureChangesNothing({ type }: Action): Error {
    return this.make(
      'closure-changes-nothing',
      `the closure for \`${type}\` changes nothing, and neither did the action.`,
      'If the state should stay as it was, leave the closure out. If not, the closure sets a value that was there already.',
    );
  }

  orderMismatch(transition: Transition, expected: States): Error {
    const shown = ({ state, shared }: States): string =>
      indented(
        shortened(
          layOut(display(Object.keys(shared as object).length ? { state, shared } : state)).join(
            '\n',
          ),
        ),
      );
    return this.make(
      'state-mismatch',
      `\`${transition.action.type}\` changed only an order, and the closure gives another. It expects:`,
      shown(expected),
      'But the state is:',
      shown(statesAt('after', transition)),
    );
  }

  closureOnlyLooks(result: string): Error {
    return this.make(
      'state-mismatch',
      `the closure returned ${result}, and edited nothing.`,
      'A closure asserts by assigning to its draft, as in `(s) => { s.count = 5; }`. To check a condition, use `expect(store.state…)`.',
    );
  }

  asyncClosure(): Error {
    return this.make(
      'bad-step',
      'the closure is async, so its draft would end before it does. Await outside it, and edit the draft at once.',
    );
  }

  notAnAction(method: string, given: unknown): Error {
    if (typeof given === 'object' && isCase(given)) {
      return this.make(
        'bad-step',
        `\`${method}\` was given a case of \`${(given as Action).type}\`, which only \`receive\` takes. Call the creator with a payload, to make the action.`,
      );
    }
    const isCreator = typeof given === 'function' && 'match' in given;
    return this.make(
      'bad-step',
      isCreator
        ? `\`${method}\` was given the creator of \`${(given as Partial<Action>).type}\`. Call it, to make the action.`
        : `\`${method}\` needs an action, such as \`${variableFor(this.feature.name)}.actions.name()\`, and was given ${displayBriefly(given)}.`,
    );
  }

  unreceived(waiting: readonly Transition[], sending?: Action): Error {
    const actions = count(waiting.length, 'action');
    return this.make(
      'unreceived-actions',
      sending
        ? `the test sends \`${sending.type}\`, but has not received ${actions} from effects.`
        : `the test ended, but has not received ${actions} from effects.`,
      'If the effects are right, assert this first:',
      this.receiveLines(waiting),
      'Or pass over them with `await store.skipReceivedActions()`.',
    );
  }

  wrongAction(expected: Action, transition: Transition): Error {
    const { action } = transition;
    return this.make(
      'wrong-action',
      action.type === expected.type
        ? `the test received \`${action.type}\`, but not the one that it expects.`
        : `the test expects \`${expected.type}\`, but the next action is \`${action.type}\`.`,
      actionDiff(expected, action),
      'If the effect is right, assert this:',
      this.receiveLines([transition]),
    );
  }

  /** @param passed The actions that did arrive, for a store that is not exhaustive. */
  nothingToReceive(expected: Action, passed: readonly Transition[]): Error {
    return this.make(
      'nothing-to-receive',
      `the test expects \`${expected.type}\`, but no effect sent it, and none is running.`,
      ...this.passedOver(expected, passed),
      'Check that a handler returns the effect, that the effect sends this action, and that nothing cancelled it.',
    );
  }

  receiveTimedOut(expected: Action, passed: readonly Transition[], wait: Wait): Error {
    return this.make(
      'receive-timeout',
      `the test expects \`${expected.type}\`, but it did not arrive within ${wait.timeout} ms.`,
      ...this.passedOver(expected, passed),
      wait.running.length > 0 && `Still running:\n\n${this.effectList(wait.running)}`,
      likelyCause(wait),
    );
  }

  private passedOver(expected: Action, passed: readonly Transition[]): (string | false)[] {
    const near = passed.find(({ action }) => action.type === expected.type);
    return [
      passed.length > 0 && `These did arrive:\n\n${listed(passed, ({ action }) => named(action))}`,
      !!near && actionDiff(expected, near.action),
    ];
  }

  stillRunning(wait: Wait): Error {
    const { running, timeout } = wait;
    return this.make(
      'effects-still-running',
      `${count(running.length, 'effect')} ${running.length === 1 ? 'is' : 'are'} still running after ${timeout} ms.`,
      this.effectList(running),
      likelyCause(wait),
      'If it never ends by itself, send the action that cancels it, call `cancel()` on what its `send` ' +
        'resolved to, or call `store.skipInFlightEffects()`.',
    );
  }

  nothingToSkip(what: string): Error {
    return this.make('nothing-to-skip', `there is nothing to skip: ${what}. Remove the call.`);
  }

  reported(issues: readonly Issue[]): Error {
    const [first] = issues as [Issue];
    const messages = [...new Set(issues.map(({ message }) => message))].slice(0, MAX_LISTED);
    return failure(first.code, messages.join('\n\n'), this.site, first.cause);
  }
}

/** What was left when a wait ran out. */
export interface Wait {
  timeout: number;
  running: readonly Leftover[];
  nextWakeIn: number | undefined;
}

function likelyCause({ nextWakeIn }: Wait): string {
  return nextWakeIn === undefined
    ? 'It may be waiting for a dependency that the test has not answered, or for a clock or fake ' +
        'timers that the test has not advanced. If it is only slow, raise `timeout`.'
    : `It is probably asleep on the TestClock: \`await clock.advance(${nextWakeIn})\` wakes the next sleeper.`;
}
