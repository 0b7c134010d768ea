import type { Classes } from '@detent/codec';
import { type AnyFeature, equal, type Handle, type Issue } from '@detent/core';
import { type Container, driverOf, type ToolHooks } from '@detent/core/internal';
import { Checksum, type EventEntry, isRefusal, messageOf, quote } from '@detent/replay/internal';
import { CallSite, nextTurn, ObservedStore, type Reduced } from '@detent/test/internal';
import { type Move, Obstacle, type Script, type Send, type Staging } from '../script';
import type { RecordedStep, Session } from '../sessions';
import { RecordedTime, type Sleeper } from './recorded-time';
import { type HeldCall, StandIns } from './stand-ins';

/** How many other sleepers may wake on the way to the one that the log names. */
const MOST_WAKES = 100;

const CONTROLS = {
  promise: new Map([
    ['resolved', 'resolve'],
    ['rejected', 'reject'],
  ] as const),
  iterable: new Map([
    ['yielded', 'emit'],
    ['ended', 'end'],
    ['rejected', 'fail'],
  ] as const),
};

/**
 * Plays a session on the store that a TestStore uses, and writes down what a test must do to get
 * the same run. Throws an `Obstacle` where that cannot be done in this staging.
 */
export function rehearse(
  feature: AnyFeature,
  classes: Classes | undefined,
  session: Session,
  staging: Staging,
): Promise<Script> {
  return new Rehearsal(feature, classes, session, staging).play();
}

class Rehearsal {
  #preparations: Move[] = [];
  readonly #moves: Move[] = [];
  readonly #store: ObservedStore;
  readonly #standIns: StandIns;
  readonly #time: RecordedTime | undefined;
  /** How many of the session's steps have happened. Effects can take this ahead of the log. */
  #done = 0;
  /** The task of each action, by its number, and the send that began each task. */
  readonly #tasks = new Map<number, Handle>();
  readonly #sends = new Map<Handle, Send>();
  /** By cause, the cancellations that have happened here and that the log has yet to tell of. */
  readonly #cancelled = new Map<number, number>();
  /** How many wakes of each sleeper the log has told of. */
  readonly #wakes = new Map<Sleeper, number>();

  constructor(
    feature: AnyFeature,
    private readonly classes: Classes | undefined,
    private readonly session: Session,
    private readonly staging: Staging,
  ) {
    const hasTestClock = staging === 'testClock' || staging === 'recordedNow';
    this.#time = hasTestClock ? new RecordedTime(session) : undefined;
    this.#standIns = new StandIns(session, staging, this.#time, classes);
    const attach = (host: object): ToolHooks => ({
      wrapDeps: (deps, effect) =>
        this.#standIns.deps(deps as Container, driverOf(host).deps, !effect),
      onAction: ({ number, task }) => {
        this.#tasks.set(number, task);
        // Its effects, and the actions after it, are past the end of a log that a crash cut short.
        if (number > session.steps.length) this.#standIns.isEnding = true;
      },
      onEffect: ({ cancelled, origin: { number, isSubscription } }) => {
        if (!cancelled || isSubscription) return;
        this.#cancelled.set(number, (this.#cancelled.get(number) ?? 0) + 1);
      },
    });
    this.#store = new ObservedStore(feature as never, {
      state: session.state,
      shared: session.shared,
      effects: this.#hasEffects,
      plugins: [{ attach }],
      onIssue() {},
    });
  }

  get #hasEffects(): boolean {
    return this.staging !== 'noEffects';
  }

  get #isOver(): boolean {
    return (
      this.#done >= this.session.steps.length && (!!this.session.isCut || this.#standIns.isEnding)
    );
  }

  async play(): Promise<Script> {
    try {
      await this.#open();
      await this.#playEntries();
      this.#standIns.isEnding = true;
      if (this.#store.running().length) {
        await this.#turn({ kind: 'skipInFlight' }, () => this.#store.cancelEffects());
      }
    } finally {
      this.#standIns.isEnding = true;
      await this.#store.dispose();
    }
    const start = this.#time?.isUsed ? this.#time.start : undefined;
    return {
      staging: this.staging,
      start,
      stubs: this.#standIns.stubs,
      preparations: this.#preparations,
      moves: this.#moves,
    };
  }

  /** Writes down what the subscriptions of the first state do before the test's first move. */
  async #open(): Promise<void> {
    const callsAtOnce = this.#standIns.calls;
    const { before, after } = await this.#settle();
    this.#preparations = before;
    // A `receive` waits by itself, but a test of a bug leaves those out.
    const receives = this.#store.waiting.length > 0 && !this.session.bug;
    if (this.#standIns.calls > callsAtOnce && !receives) this.#moves.push({ kind: 'settle' });
    this.#noteReceived();
    this.#moves.push(...after);
  }

  async #playEntries(): Promise<void> {
    let actions = 0;
    for (const [place, entry] of this.session.entries.entries()) {
      if (this.#isOver) return;
      this.#standIns.place = place;
      if (entry.kind === 'event') {
        if (this.#hasEffects) await this.#playEvent(entry, place);
      } else if (actions++ === this.#done) {
        const step = this.session.steps[this.#done]!;
        if (this.#hasEffects && entry.cause !== undefined) {
          const sender = entry.subscription ? 'a subscription' : 'an effect';
          throw new Obstacle(`the log does not have what made ${sender} send ${named(step)}`);
        }
        await this.#catchUp(place);
        await this.#send(step);
      }
    }
  }

  async #send(step: RecordedStep): Promise<void> {
    const store = this.#store;
    const { action, position } = step;
    let transition: Reduced = { action, before: store.latest, after: store.latest };
    let task: Handle | undefined;
    let failure: Send['failure'];
    try {
      ({ transition, task } = store.send(action, { method: 'send', site: new CallSite(rehearse) }));
    } catch (threw) {
      failure = { threw };
    }
    this.#throwObstacle();
    const issue = this.#hasEffects ? undefined : store.issues.splice(0)[0];
    if (issue && (isRefusal(issue) || issue.code === 'changed-in-place'))
      throw reported(issue, step);
    if (!failure !== !step.failure) throw differs(step);
    this.#match(transition);

    const send: Send = {
      ...transition,
      kind: 'send',
      position,
      failure: issue ? { reported: issue.code } : failure,
    };
    if (task) this.#sends.set(task, send);
    await this.#turn(send);
  }

  async #playEvent(entry: EventEntry, place: number): Promise<void> {
    const { event, id, cause = 0 } = entry;
    if (event === 'cancelled') return this.#cancel(cause, place);
    const waiting = id === undefined ? undefined : this.#standIns.waiting.get(id);
    if (!waiting || event === 'call') return;
    if ('stub' in waiting) await this.#answer(waiting, entry, place);
    else if (event === 'resolved' || event === 'yielded') await this.#wake(waiting);
  }

  async #answer({ stub, index, call }: HeldCall, entry: EventEntry, place: number): Promise<void> {
    const controls: Map<string, (Move & { kind: 'answer' })['control']> =
      CONTROLS[stub.kind as keyof typeof CONTROLS];
    const control = controls.get(entry.event);
    // A call whose signal has aborted has had its answer.
    if (!control || !/^(pending|open)$/.test(call.status)) return;
    if (entry.lost !== undefined) {
      throw new Obstacle(`the log could not keep an answer: ${entry.lost}`);
    }
    const json = control === 'end' ? undefined : 'threw' in entry ? entry.threw : entry.value;
    await this.#catchUp(place);
    // Decoded twice, because the effect may change the one that it is given.
    const [value, given] = [this.#standIns.decode(json), this.#standIns.decode(json)];
    await this.#turn({ kind: 'answer', stub, index, control, value }, () =>
      (Reflect.get(call, control) as (value: unknown) => Promise<void>)(given),
    );
  }

  /** A cancellation that the run has not made by itself came from the handle of a send. */
  async #cancel(cause: number, place: number): Promise<void> {
    const task = this.#tasks.get(cause);
    const send = task && this.#sends.get(task);
    if (!this.#cancelled.get(cause) && send && this.#store.running(task).length) {
      send.isCancelled = true;
      await this.#catchUp(place);
      await this.#turn({ kind: 'cancel', send }, task.cancel);
    }
    this.#cancelled.set(cause, Math.max(0, (this.#cancelled.get(cause) ?? 0) - 1));
  }

  async #wake(sleeper: Sleeper): Promise<void> {
    const due = (this.#wakes.get(sleeper) ?? 0) + 1;
    this.#wakes.set(sleeper, due);
    for (let left = MOST_WAKES; left && sleeper.wakes < due && !sleeper.isOver; left--) {
      const ms = this.#time!.nextWakeIn;
      if (ms === undefined || ms === Infinity || this.#isOver) return;
      await this.#advance(ms);
    }
  }

  async #catchUp(place: number): Promise<void> {
    const ms = this.#time?.gapBefore(place);
    if (ms) await this.#advance(ms);
  }

  async #advance(ms: number): Promise<void> {
    const time = this.#time!;
    time.isUsed = true;
    await this.#turn({ kind: 'advance', ms }, () =>
      time.clock.advance(ms).catch((error: unknown) => {
        throw new Obstacle(messageOf(error));
      }),
    );
  }

  /** Makes a move, lets effects run as far as they can, and writes down all that came of it. */
  async #turn(move: Move, make?: () => unknown): Promise<void> {
    await make?.();
    const { before, after } = await this.#settle();
    for (const each of [...before, move]) this.#note(each);
    this.#noteReceived();
    this.#moves.push(...after);
  }

  async #settle(): Promise<{ before: Move[]; after: Move[] }> {
    await nextTurn();
    this.#throwObstacle();
    const [issue] = this.#store.issues;
    if (issue) throw reported(issue);
    return this.#standIns.endTurn();
  }

  #noteReceived(): void {
    for (const transition of this.#store.waiting.splice(0)) {
      const step = this.session.steps[this.#done];
      if (!step) {
        this.#moves.push({ kind: 'skipReceived' });
        break;
      }
      if (step.entry.cause === undefined) throw differs(step, transition);
      this.#match(transition);
      this.#moves.push({ ...transition, kind: 'receive' });
    }
  }

  #note(move: Move): void {
    const last = this.#moves.at(-1);
    if (last?.kind !== 'advance' || move.kind !== 'advance') this.#moves.push(move);
    else this.#moves.splice(-1, 1, { kind: 'advance', ms: last.ms + move.ms });
  }

  #match(transition: Reduced): void {
    const step = this.session.steps[this.#done++]!;
    const { action, edit } = transition;
    const isSame =
      this.#isSame(action, step.action) && this.#isSame(edit?.after, step.edited?.after);
    if (!isSame) throw differs(step, transition);
  }

  /** A function, or an instance with #private fields, equals only itself. A log's sum sees past that. */
  #isSame(a: unknown, b: unknown): boolean {
    if (equal(a, b)) return true;
    try {
      return new Checksum(a, this.classes).value === new Checksum(b, this.classes).value;
    } catch {
      return false;
    }
  }

  #throwObstacle(): void {
    if (this.#standIns.obstacle) throw this.#standIns.obstacle;
  }
}

function named({ position, action }: RecordedStep): string {
  return `action ${position}, ${quote(action.type)}`;
}

function differs(step: RecordedStep, transition?: Reduced): Obstacle {
  const type = transition?.action.type ?? step.action.type;
  return new Obstacle(
    type === step.action.type
      ? `${named(step)}, does not come out the same when it is run again`
      : `an effect sends ${quote(type)} where the log has ${named(step)}`,
  );
}

function reported(issue: Issue, step?: RecordedStep): Obstacle {
  const where = step ? ` at ${named(step)}` : '';
  return new Obstacle(`the store reports ${issue.code}${where}: ${messageOf(issue)}`);
}
