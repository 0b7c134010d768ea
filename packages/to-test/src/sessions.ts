import {
  type ActionEntry,
  type EventEntry,
  type HeaderEntry,
  type LogSource,
  type Replayer,
  type Step,
  UsageError,
} from '@detent/replay/internal';

/** The most actions in one generated file. */
export const MAX_ACTIONS = 5_000;

/** How far past its last action a test may need the log, for the answers to calls made at once. */
const LOOK_AHEAD = 1_000;

export interface RecordedStep extends Step {
  readonly entry: ActionEntry;
  /** Counts the log's actions from 1. */
  readonly position: number;
}

/** One store's run, which becomes one test. */
export interface Session {
  /** Counts the log's sessions from 1. */
  readonly number: number;
  readonly header: HeaderEntry;
  readonly state: unknown;
  /** The first states of the shared features that its store held, if it held any. */
  readonly shared: object | undefined;
  /** Its actions and events in order. They may go on past the last of `steps`. */
  readonly entries: (ActionEntry | EventEntry)[];
  /** The actions that the test covers, replayed. */
  readonly steps: RecordedStep[];
  /** The test ends with its last step, whatever the log has after that. */
  isCut?: boolean;
  /** How the last step shows the bug, in a test that is meant to fail. */
  bug?: 'check' | 'throw';
}

export interface Extent {
  readonly until: number;
  /** With this, the only session is the first that shows the bug, up to where it does. */
  readonly showsBug?: (state: unknown) => boolean;
}

/** Replays a log, and gives the sessions to write tests of. */
export async function readSessions(
  readLog: LogSource,
  replayer: Replayer,
  { until, showsBug }: Extent,
): Promise<Session[]> {
  let sessions: Session[] = [];
  let session: Session | undefined;
  let kept = 0;
  let lookedAhead = 0;

  function begin(): Session {
    if (showsBug) {
      sessions = sessions.filter(threw).slice(0, 1);
      kept = 0;
    }
    const { header, state, shared } = replayer;
    session = { number: (session?.number ?? 0) + 1, header, state, shared, entries: [], steps: [] };
    sessions.push(session);
    judge(session);
    return session;
  }

  function judge(current: Session): void {
    if (showsBug?.(replayer.state)) current.bug = 'check';
    current.isCut = !!current.bug || replayer.position === until;
  }

  await readLog((entry) => {
    if (entry.kind === 'header') {
      if (session?.isCut) return 'stop';
      replayer.begin(entry);
      return void begin();
    }
    const current = session ?? begin();
    const isSent = entry.kind === 'action' && entry.cause === undefined;
    if (current.isCut && (isSent || ++lookedAhead > LOOK_AHEAD)) return 'stop';
    current.entries.push(entry);
    if (current.isCut || entry.kind !== 'action') return;
    if (++kept > MAX_ACTIONS) throw tooLong();
    current.steps.push({ ...replayer.apply(entry), entry, position: replayer.position });
    judge(current);
  });

  if (!showsBug) return sessions.filter(({ steps }) => steps.length);
  // As in `shrink`, a throw is the bug only where no state fails the check.
  return session?.bug ? [session] : sessions.filter(threw).slice(0, 1).map(cutAtThrow);
}

function threw({ steps }: Session): boolean {
  return steps.some(({ failure }) => failure);
}

function cutAtThrow(session: Session): Session {
  const length = session.steps.findIndex(({ failure }) => failure) + 1;
  return { ...session, steps: session.steps.slice(0, length), isCut: true, bug: 'throw' };
}

function tooLong(): UsageError {
  return new UsageError(
    `A test can have ${MAX_ACTIONS.toLocaleString('en')} actions at most, and this one would have more. ` +
      'Cut the log down with `detent shrink`, or take its start with --until N.',
  );
}
