import { counted } from '@detent/print/internal';
import type { LogError } from '@detent/replay';
import { failedCheck, type LogSource, Replayer, UsageError } from '@detent/replay/internal';
import { Destination } from './code/destination';
import { ModuleIndex } from './code/module-index';
import { Scope } from './code/scope';
import type { Subject } from './code/test-code';
import { readSessions, type Session } from './sessions';
import type { StrayErrors } from './stray-errors';
import { writeTest } from './write-test';

export interface TestFileRequest {
  readonly subject: Subject;
  readonly readLog: LogSource;
  /** What the tests' titles call the log. */
  readonly logName: string;
  /** Where the file is going, which decides how it spells its imports. */
  readonly out: string | undefined;
  readonly until: number;
  readonly mayRunEffects: boolean;
  readonly strays: StrayErrors;
  onProgress(status: string): void;
  /** A test falls short, or a handler threw in the recording. */
  onWarning(warning: string | LogError): void;
}

export interface TestFile {
  readonly code: string;
  readonly tests: number;
  readonly actions: number;
  /** It fails until the bug that the log shows is fixed. */
  readonly showsBug: boolean;
}

/** Writes a log as a vitest file, with one test for each session. */
export async function testFile(request: TestFileRequest): Promise<TestFile> {
  const { subject, out, mayRunEffects } = request;
  const { feature, classes, check } = subject;
  const modules = await ModuleIndex.of([feature, classes, check].filter((each) => !!each));
  if (out !== undefined && modules.has(out)) {
    throw new UsageError(
      `--out ${out} would overwrite code that the test is about. Name another file.`,
    );
  }

  const sessions = await sessionsToTest(request);
  let scope = new Scope(new Destination(out, feature.file), modules);
  const tests: string[] = [];
  for (const session of sessions) {
    const which = sessions.length > 1 ? `session ${session.number}` : undefined;
    request.onProgress(`Trying a test of ${which ?? counted(session.steps.length, 'action')}`);
    const title = titleOf(subject, session, request.logName, which);
    const test = await writeTest({ subject, session, title, mayRunEffects }, scope, request.strays);
    scope = test.scope;
    tests.push(test.code);
    for (const note of test.notes) request.onWarning(which ? `${which}: ${note}` : note);
    for (const { failure } of session.steps) if (failure) request.onWarning(failure);
  }

  const parts = [scope.importLines().join('\n'), scope.declarations.join('\n'), ...tests];
  return {
    code: `${parts.filter(Boolean).join('\n\n')}\n`,
    tests: sessions.length,
    actions: sessions.reduce((sum, { steps }) => sum + steps.length, 0),
    showsBug: !!sessions[0]!.bug,
  };
}

async function sessionsToTest({ subject, readLog, until }: TestFileRequest): Promise<Session[]> {
  const { feature, classes, check } = subject;
  const replayer = new Replayer(feature.value, { classes: classes?.value });
  const showsBug = check && ((state: unknown): boolean => !!failedCheck(check.value, state));
  const sessions = await readSessions(readLog, replayer, { until, showsBug });
  if (sessions.length) return sessions;
  throw new UsageError(
    check
      ? `There is no bug to show: every state of this log passes ${check.name}, and no handler throws.`
      : 'There is nothing to test: the log has no actions.',
  );
}

function titleOf(
  { feature, check }: Subject,
  { bug }: Session,
  source: string,
  which?: string,
): string {
  if (bug === 'throw') return `gets through ${source} without throwing`;
  if (bug) return `passes ${check!.name === 'default' ? 'the check' : check!.name} after ${source}`;
  // A `oneOf` has no name of its own.
  const isNameless = feature.value.name.startsWith('oneOf(') && feature.name !== 'default';
  return `${isNameless ? feature.name : feature.value.name} behaves as in ${source}${which ? `, ${which}` : ''}`;
}
