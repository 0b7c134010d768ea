import type { Action } from '@detent/core';
import {
  creatorCode,
  display,
  displayBriefly,
  expectationCode,
  layOut,
  visible,
} from '@detent/print/internal';
import { type CallSite, failure, indented, paragraphs } from '../failure';
import type { Answer, HeldCall } from './held-calls';
import { RESULT } from './intercept';
import type { Settings } from './options';
import { MOST_STEPS_TO_SETTLE } from './run';
import { testCode } from './test-code';
import type { Deed, Fault, Reduction, Step, Trace } from './trace';
import type { Explored } from './world';

const MOST_LINES = { change: 6, state: 40 };

const cutShort = (lines: string[], most: number): string[] =>
  lines.length > most ? [...lines.slice(0, most), '…'] : lines;

function actionText(feature: Explored, action: Action): string {
  const payload = action.payload === undefined ? '' : displayBriefly(action.payload);
  return `${creatorCode(feature, '', action).replace(/^\./, '')}(${payload})`;
}

function answerText({ control, value }: Answer): string {
  if (control === 'end') return 'ends';
  if (control === 'resolve')
    return value === undefined ? 'answers' : `answers ${displayBriefly(value)}`;
  return `${control === 'emit' ? 'gives' : 'fails with'} ${displayBriefly(value)}`;
}

function deedText(feature: Explored, deed: Deed): string {
  if (deed.kind === 'send') return `send ${actionText(feature, deed.action)}`;
  if (deed.kind === 'time') return `${deed.ms} ms pass${deed.ms === 1 ? 'es' : ''}`;
  const what = deed.kind === 'deliver' ? 'reaches the fake' : answerText(deed.answer);
  return `${callText(deed.call)} ${what}`;
}

/** Such as `Db.from('cities').find('a', signal)`. */
function callText(call: HeldCall): string {
  const lists = call.argumentLists.map((args) =>
    args.map((arg) => (arg instanceof AbortSignal ? 'signal' : displayBriefly(arg, 40))).join(', '),
  );
  // A builder's last call is followed only by its being awaited or iterated.
  const links = visible(call.name).split(RESULT).slice(0, lists.length);
  return links.map((link, at) => `${link}(${lists[at]})`).join('');
}

function resultLines(feature: Explored, reductions: readonly Reduction[]): string[] {
  return reductions.flatMap((reduction) => [
    ...(reduction.isFromEffect ? [`receive ${actionText(feature, reduction.action)}`] : []),
    ...cutShort(expectationCode(reduction).lines, MOST_LINES.change).map((line) =>
      indented(line, 2),
    ),
  ]);
}

function stepText(feature: Explored, { deed, reductions }: Step, index: number): string {
  const results = resultLines(feature, reductions);
  const number = `${index + 1}. `;
  return [
    number + deedText(feature, deed),
    ...results.map((line) => indented(line, number.length)),
  ].join('\n');
}

function verdict(
  feature: Explored,
  fault: Fault,
): { code: string; headline: string; detail: string } {
  if (fault.kind === 'report') {
    return {
      code: 'explore-report',
      headline: 'a run ends in an error',
      detail: indented(String(fault.cause)),
    };
  }
  if (fault.kind === 'leak') {
    const id = fault.id === undefined ? '' : ` ${displayBriefly(fault.id)}`;
    const state = fault.isEndless
      ? `was still going after ${MOST_STEPS_TO_SETTLE} more answers and wakings`
      : 'still runs, with no answer or sleep left that could end it';
    return {
      code: 'explore-leak',
      headline: 'a run leaves an effect running',
      detail: `The effect${id} that \`${actionText(feature, fault.action)}\` started ${state}. Cancel it or, if it is meant to live on, say so with \`mayKeepRunning\`.`,
    };
  }
  const how =
    'cause' in fault ? `threw\n\n${indented(String(fault.cause))}\n\n` : 'returned false ';
  const shown = Object.keys(fault.shared as object).length
    ? { state: fault.state, shared: fault.shared }
    : fault.state;
  const state = cutShort(layOut(display(shown)), MOST_LINES.state).join('\n');
  return {
    code: `explore-${fault.kind}`,
    headline:
      fault.kind === 'invariant' ? 'a run breaks the invariant' : 'a run settles in a wrong state',
    detail: `\`${fault.kind}\` ${how}for this state:\n\n${indented(state)}`,
  };
}

/** The error for a failing run. It carries the `seed`, and the `test` as text. */
export function explainFailure(
  feature: Explored,
  settings: Settings,
  trace: Trace,
  site: CallSite,
): Error {
  const fault = trace.fault!;
  const { seed } = settings;
  const { code, headline, detail } = verdict(feature, fault);
  const test = testCode(feature, settings, trace, site);
  const steps = [
    ...resultLines(feature, trace.opening),
    ...trace.steps.map((step, index) => stepText(feature, step, index)),
  ];
  const message = paragraphs(
    `${feature.name}: ${headline}. The smallest that was found, with \`seed: ${seed}\`:`,
    indented(steps.join('\n') || 'No steps: this is the first state.'),
    detail,
    'This test fails in the same way:',
    indented(test),
  );
  const error = failure(code, message, site, 'cause' in fault ? fault.cause : undefined);
  // Not enumerable, or a runner would print the test a second time.
  return Object.defineProperties(error, { seed: { value: seed }, test: { value: test } });
}
