import { clip } from '@detent/print/internal';
import { failedCheck, messageOf, UsageError } from '@detent/replay/internal';
import type { Scope } from './code/scope';
import { type Subject, testCode } from './code/test-code';
import { rehearse } from './rehearse/rehearsal';
import { Obstacle, type Script, type Staging } from './script';
import type { Session } from './sessions';
import type { StrayErrors } from './stray-errors';
import { tryTest } from './trial';

const WITH_EFFECTS: readonly Staging[] = ['testClock', 'recordedNow', 'stubbedClock'];
const LONGEST_REASON = 300;

export interface Request {
  readonly subject: Subject;
  readonly session: Session;
  readonly title: string;
  readonly mayRunEffects: boolean;
}

export interface WrittenTest {
  readonly code: string;
  /** The file's scope, with what this test adds to it. */
  readonly scope: Scope;
  /** What the test falls short in. Its code has them as comments. */
  readonly notes: readonly string[];
}

/** Writes a session as the most readable test that is seen to do what it should. */
export async function writeTest(
  request: Request,
  scope: Scope,
  strays: StrayErrors,
): Promise<WrittenTest> {
  const attempt = (staging: Staging, reason?: string): Promise<WrittenTest | string> =>
    strays.during(() => stage(request, scope.fork(), staging, reason)).catch(reasonOf);

  let reason = reasonAgainstEffects(request);
  for (const staging of reason ? [] : WITH_EFFECTS) {
    const outcome = await attempt(staging);
    if (typeof outcome !== 'string') return outcome;
    reason = outcome;
  }
  const outcome = await attempt('noEffects', reason);
  if (typeof outcome !== 'string') return outcome;
  const advice = request.session.header.redacted ? ' The log is redacted, which may be why.' : '';
  throw new UsageError(`Cannot write a test of this log, because ${outcome}.${advice}`);
}

function reasonAgainstEffects({ session, mayRunEffects }: Request): string | undefined {
  if (!mayRunEffects) return '--no-effects was given';
  if (session.header.answers) return undefined;
  return "the log does not have what effects' dependencies answered. A recorder with `answers: true` keeps that";
}

async function stage(
  { subject, session, title }: Request,
  scope: Scope,
  staging: Staging,
  reason: string | undefined,
): Promise<WrittenTest> {
  const script = await rehearse(subject.feature.value, subject.classes?.value, session, staging);
  const notes = notesOn(session, script, reason);
  const code = testCode(subject, session, script, scope, { title, notes });

  // The test is to get as far as its bug, if it has one, and to pass otherwise.
  let showsBug = false;
  const check = subject.check?.value;
  const watched = (state: unknown): void => void (showsBug = !!failedCheck(check!, state));
  try {
    await tryTest(code, scope, new Map(check && [[check, watched]]));
  } catch (error) {
    const thrown = session.bug === 'throw' && session.steps.at(-1)!.failure!.cause;
    showsBug = session.bug === 'throw' && messageOf(error) === messageOf(thrown);
    if (!showsBug) throw new Obstacle(`a trial of the test fails: ${messageOf(error)}`);
  }
  if (session.bug && !showsBug) throw new Obstacle('a trial of the test does not show the bug');
  return { code, scope, notes };
}

function notesOn({ header }: Session, { stubs }: Script, reason: string | undefined): string[] {
  const overridden = new Set(stubs.filter((stub) => stub.isOverridden).map(({ path }) => path[0]));
  return [
    reason && `This test checks the reducers alone, and runs no effects, because ${reason}.`,
    header.redacted?.length &&
      `The log is redacted (${header.redacted.join(', ')}), so the test has blanks where the recording had values.`,
    ...[...overridden].map(
      (name) =>
        `A child feature has its own ${name}, from withDependencies. The test passes only if that answers as it did in the recording.`,
    ),
  ].filter((note) => typeof note === 'string');
}

/** The first paragraph of an obstacle's message. Any other error is passed on. */
function reasonOf(error: unknown): string {
  if (!(error instanceof Obstacle)) throw error;
  const reason = error.message.split('\n', 1)[0]!.replace(/[.:]$/, '');
  return clip(reason, LONGEST_REASON);
}
