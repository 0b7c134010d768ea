import { basename } from 'node:path';
import { failedCheck } from '@detent/replay/check';
import { Replayer } from '@detent/replay/replay/replayer';
import type { Command, Invocation } from '../command';
import { explainFailure } from '../failure';
import { loadCheck } from '../load-check';
import { featureOptions, loadFeature } from '../load-feature';
import { printAside, showStatus } from '../terminal';
import { UsageError } from '../usage-error';
import { outOption, writeResult } from '../write-result';
import { Destination } from './code/destination';
import { ModuleIndex } from './code/module-index';
import { Scope } from './code/scope';
import type { Subject } from './code/test-code';
import { readSessions, type Session } from './sessions';
import { StrayErrors } from './stray-errors';
import { writeTest } from './write-test';
import { counted } from '../wording';

export const toTestCommand: Command = {
  name: 'to-test',
  summary: 'Turn a log into a vitest file',
  options: {
    ...featureOptions,
    check: {
      value: 'FILE#NAME',
      help: 'Write a test that fails where this function of the state returns false or throws',
    },
    until: { value: 'N', help: 'Stop after N actions' },
    'no-effects': { help: 'Check the reducers alone, and run no effect now or in the test' },
    ...outOption,
  },
  run,
};

async function run(invocation: Invocation): Promise<number> {
  const until = invocation.count('until', 1) ?? Infinity;
  const strays = new StrayErrors();
  const subject = await loadSubject(invocation);
  const { feature, classes, check } = subject;
  const modules = await ModuleIndex.of([feature, classes, check].filter((each) => !!each));
  const out = invocation.value('out');
  if (out !== undefined && modules.has(out)) {
    throw new UsageError(
      `--out ${out} would overwrite code that the test is about. Name another file.`,
    );
  }

  const replayer = new Replayer(feature.value, { classes: classes?.value });
  const showsBug = check && ((state: unknown): boolean => !!failedCheck(check.value, state));
  const sessions = await readSessions(invocation.log, replayer, { until, showsBug });
  if (!sessions.length) {
    throw new UsageError(
      check
        ? `There is no bug to show: every state of this log passes ${check.name}, and no handler throws.`
        : 'There is nothing to test: the log has no actions.',
    );
  }

  let scope = new Scope(new Destination(out, feature.file), modules);
  const tests: string[] = [];
  for (const session of sessions) {
    const which = sessions.length > 1 ? `session ${session.number}` : undefined;
    showStatus(`Trying a test of ${which ?? counted(session.steps.length, 'action')}`);
    const title = titleOf(subject, session, invocation.log, which);
    const mayRunEffects = !invocation.has('no-effects');
    const test = await writeTest({ subject, session, title, mayRunEffects }, scope, strays);
    scope = test.scope;
    tests.push(test.code);
    for (const note of test.notes)
      printAside(`detent: warning: ${which ? `${which}: ` : ''}${note}`);
    for (const { failure } of session.steps) {
      if (failure)
        printAside(`detent: warning: ${explainFailure(failure, invocation.log).message}`);
    }
  }

  const parts = [scope.importLines().join('\n'), scope.declarations.join('\n'), ...tests];
  await writeResult(invocation, `${parts.filter(Boolean).join('\n\n')}\n`);
  if (out !== undefined) printAside(summary(out, sessions));
  return 0;
}

async function loadSubject(invocation: Invocation): Promise<Subject> {
  const { feature, classes, code } = await loadFeature(invocation);
  return { feature, classes, check: await loadCheck(invocation, code) };
}

function titleOf(
  { feature, check }: Subject,
  { bug }: Session,
  log: string,
  which?: string,
): string {
  const source = log === '-' ? 'a recorded session' : basename(log);
  if (bug === 'throw') return `gets through ${source} without throwing`;
  if (bug) return `passes ${check!.name === 'default' ? 'the check' : check!.name} after ${source}`;
  return `${feature.value.name} behaves as in ${source}${which ? `, ${which}` : ''}`;
}

function summary(out: string, sessions: readonly Session[]): string {
  const actions = sessions.reduce((sum, { steps }) => sum + steps.length, 0);
  const wrote = `Wrote ${out}: ${counted(sessions.length, 'test')} of ${counted(actions, 'action')}`;
  return sessions[0]!.bug ? `${wrote}, which fails until the bug is fixed.` : `${wrote}.`;
}
