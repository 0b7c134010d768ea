import { type Action, equal } from '@detent/core';
import type { RunningEffect } from '@detent/core/internal';
import { nextTurn } from '../clock/real-time';
import { changeBetween, type States } from '../store/states';
import { failureOf, type HeldCall } from './held-calls';
import { badOption, checkAction, isArbitrary, namesEndpoint, type Settings } from './options';
import type { Patience } from './patience';
import type { Move } from './plan';
import type { Survey } from './survey';
import type { Deed, Fault, Reduction, Situation, Step, Trace } from './trace';
import { type Explored, World } from './world';

/** How many answers and wakings a run may need to settle, before its effects count as endless. */
export const MOST_STEPS_TO_SETTLE = 1000;

type CallMove = Extract<Move, { kind: 'answer' | 'fail' | 'deliver' }>;

/** Follows one plan in a new store, and then lets that store settle. */
export class Run {
  readonly steps: Step[] = [];
  readonly #world: World;
  /** What subscriptions sent before the first step. */
  readonly #opening: Reduction[] = [];
  /** The tag of the move that made each call. */
  readonly #makers = new Map<HeldCall, symbol>();
  #states: States;
  #fault: Fault | undefined;
  #stepsTaken = 0;
  #isDismissed = false;
  #isAsyncCheck = false;

  constructor(
    feature: Explored,
    private readonly settings: Settings,
    private readonly patience: Patience,
    survey: Survey,
  ) {
    this.#world = new World(feature, settings, survey, {
      onAction: ({ action, cause }) => {
        if (this.#fault) return;
        const change = changeBetween(this.#states, this.#world.states);
        this.#states = this.#world.states;
        const reductions = this.steps.at(-1)?.reductions ?? this.#opening;
        reductions.push({ action, isFromEffect: cause !== undefined, ...change });
        this.#check('invariant');
      },
      onIssue: (cause) => void (this.#fault ??= { kind: 'report', cause }),
      dismissRoot: () => (this.#isDismissed = true),
    });
    this.#states = this.#world.states;
  }

  /** The plan is read a move at a time, so it may be made up as the run goes. */
  async follow(plan: Iterable<Move>): Promise<Trace> {
    const { driver, calls, clock, builtIns } = this.#world;
    const startTime = clock.now();
    try {
      this.#check('invariant');
      await this.#act(Symbol.for('detent.opening'), async () => {
        driver.open();
        if (driver.effects.size > 0) await nextTurn();
      });
      const start = this.#situation();
      const subscribesAtStart = driver.effects.size > 0;
      for (const move of plan) {
        if (!this.#isOver) await this.#make(move);
        if (this.#isOver) break;
      }
      await this.#settle();
      if (this.#isAsyncCheck) throw badOption('`invariant` and `settled` must not be async.');
      if (this.#fault?.kind === 'invariant') {
        const isFleeting = !this.#faultIn(this.#world.states, 'invariant');
        this.#fault = { ...this.#fault, isFleeting };
      }
      return {
        startTime,
        start,
        subscribesAtStart,
        opening: this.#opening,
        steps: this.steps,
        stepsTaken: this.#stepsTaken,
        fault: this.#fault,
        builtIns,
        calls: [...calls.all],
        usedOtherwise: calls.usedOtherwise,
      };
    } finally {
      // Not awaited: a last write would wait for an answer that nobody is left to give.
      void driver.dispose();
      calls.closeAll();
    }
  }

  /** The actions on offer now, other than those of arbitraries. */
  offered(): Action[] {
    const { actions } = this.settings;
    const { state, shared } = this.#states;
    const listed =
      typeof actions === 'function'
        ? actions(state, shared)
        : actions.filter((each) => !isArbitrary(each));
    if (!Array.isArray(listed)) throw badOption('the `actions` function must return an array.');
    return listed.map(checkAction).filter((action) => this.#world.hasReceiver(action));
  }

  /** The calls that a move of this kind can pick from. */
  candidates(kind: CallMove['kind']): HeldCall[] {
    const { calls, allowance } = this.#world;
    const { failures } = this.settings;
    if (kind === 'deliver') return calls.unsent();
    const mayFail = (call: HeldCall): boolean =>
      typeof failures === 'boolean'
        ? failures
        : failures.some((name) => namesEndpoint(name, call.name));
    const isReady = (call: HeldCall): boolean =>
      !!call.answer && allowance.has(call.subscription, needOf(call));
    return calls.waiting().filter(kind === 'fail' ? mayFail : isReady);
  }

  get canWake(): boolean {
    return Number.isFinite(this.#world.clock['~nextWakeIn']);
  }

  /** A feature that has dismissed itself has nothing more to be sent, and no effects. */
  get #isOver(): boolean {
    return !!this.#fault || this.#isDismissed;
  }

  #situation(): Situation {
    const waiting = this.#world.calls.waiting().map(({ name }) => name);
    return { states: this.#states, waiting: this.canWake ? [...waiting, 'a sleep'] : waiting };
  }

  #faultIn({ state, shared }: States, kind: 'invariant' | 'settled'): Fault | undefined {
    try {
      const result = this.settings[kind]?.(state, shared);
      if (result instanceof Promise) {
        this.#isAsyncCheck = true;
        result.catch(() => {});
      }
      return result === false ? { kind, state, shared } : undefined;
    } catch (cause) {
      return { kind, state, shared, cause };
    }
  }

  #check(kind: 'invariant' | 'settled'): void {
    this.#fault ??= this.#faultIn(this.#states, kind);
  }

  async #make(planned: Move): Promise<void> {
    const move = { ...planned, tag: planned.tag ?? Symbol() };
    const position = this.steps.length;
    await this.#act(move.tag, () => {
      if (move.kind === 'send') return this.#send(move);
      return 'pick' in move ? this.#moveCall(move) : this.#passTime(move);
    });
    const step = this.steps[position];
    if (step && !this.#isOver) step.outcome = this.#situation();
  }

  /** Does the work, and then waits for the dependencies that it has reached. */
  async #act(tag: symbol, work: () => Promise<void>): Promise<void> {
    const { calls } = this.#world;
    const [callsBefore, sleepsBefore] = [calls.all.length, this.#world.sleeps];
    const unsentBefore = calls.unsent();
    await work();

    const made = calls.all.slice(callsBefore);
    for (const call of made) this.#makers.set(call, tag);
    const unsent = calls.unsent();
    const reached = [...unsentBefore, ...made].filter((call) => !unsent.includes(call));
    // A fake may take real time. Which calls are ready for the next move must not depend on that.
    for (const call of reached) {
      call.mayBeAsleep ||= this.#world.sleeps > sleepsBefore;
      if (call.mayBeAsleep) continue;
      await this.patience.waitFor(
        call.name,
        () => !!call.answer || !calls.waiting().includes(call),
      );
    }
  }

  #begin(move: Move, deed: Deed): void {
    this.#stepsTaken += 1;
    this.steps.push({ move, deed, reductions: [] });
  }

  async #send(move: Move & { kind: 'send' }): Promise<void> {
    const { action: planned, pick, tag } = move;
    const canSend = (action: Action): boolean =>
      typeof this.settings.actions === 'function'
        ? offered!.some((other) => equal(other, action))
        : this.#world.hasReceiver(checkAction(action));
    const offered = typeof this.settings.actions === 'function' ? this.offered() : undefined;

    const isPlanned = !!planned && canSend(planned);
    if (!isPlanned && pick === undefined) return;
    const action = isPlanned ? planned : choose(offered ?? this.offered(), pick!);
    if (!action) return;
    this.#begin({ kind: 'send', action, tag }, { kind: 'send', action });
    try {
      this.#world.driver.dispatch(action);
    } catch (cause) {
      this.#fault ??= { kind: 'report', cause };
    }
    await nextTurn();
  }

  async #moveCall({ kind, pick, madeBy, tag }: CallMove): Promise<void> {
    const { calls, allowance } = this.#world;
    const candidates = (maker?: symbol): HeldCall[] =>
      this.candidates(kind).filter((call) => !maker || this.#makers.get(call) === maker);
    const call = choose(candidates(madeBy), pick);
    if (!call) return;
    const maker = this.#makers.get(call);
    const exact = { kind, pick: candidates(maker).indexOf(call), madeBy: maker, tag };
    if (kind === 'deliver') {
      this.#begin(exact, { kind, call });
      calls.deliver(call);
      return nextTurn();
    }
    allowance.spend(call.subscription, needOf(call));
    await calls.give(call, kind === 'answer' ? call.answer! : failureOf(call), (answer) =>
      this.#begin(exact, { kind: 'answer', call, answer }),
    );
  }

  async #passTime({ kind, tag }: Move & { kind: 'wake' | 'wait' }): Promise<void> {
    const { clock } = this.#world;
    const untilNext = clock['~nextWakeIn'] ?? Infinity;
    // Stopping just short lets a shorter sleep that begins next end after this one.
    const ms = kind === 'wake' ? untilNext : untilNext - 1;
    if (ms === Infinity || (kind === 'wait' && untilNext <= 1)) return;
    this.#begin({ kind, tag }, { kind: 'time', ms });
    await clock.advance(ms);
  }

  #leaks(): RunningEffect[] {
    const { state } = this.#states;
    return this.#world.running.filter(
      ({ id, origin: { action, isSubscription } }) =>
        !isSubscription && !this.settings.mayKeepRunning?.({ id, action }, state),
    );
  }

  /** The move that best helps the store to come to rest, if it has not yet and there is one. */
  #settlingMove(turn: number): Move | undefined {
    const world = this.#world;
    if (world.calls.unsent().length > 0) return { kind: 'deliver', pick: 0 };
    const ready = this.candidates('answer');
    const request = ready.findIndex((call) => !call.isStream);
    const answerAt = (pick: number): Move => ({ kind: 'answer', pick });
    if (this.#leaks().length === 0) {
      if (request >= 0 && world.running.length > 0) return answerAt(request);
      const heard = ready.findIndex((call) => call.subscription);
      if (heard >= 0) return answerAt(heard);
      return this.canWake && world.hasSubscriptionAsleep ? { kind: 'wake' } : undefined;
    }
    // Answers come first, but not always, since they might never run out.
    if (this.canWake && (ready.length === 0 || turn % 10 === 9)) return { kind: 'wake' };
    return ready.length > 0 ? answerAt(Math.max(request, 0)) : undefined;
  }

  async #settle(): Promise<void> {
    const planned = this.steps.length;
    this.#world.allowance.beginSettling();
    let turn = 0;
    for (; turn < MOST_STEPS_TO_SETTLE && !this.#isOver; turn++) {
      await this.patience.waitFor(
        'the end',
        () => !!this.#settlingMove(turn) || this.#leaks().length === 0,
      );
      const move = this.#settlingMove(turn);
      if (!move) break;
      await this.#make(move);
    }
    if (this.#isOver) return;

    const [leak] = this.#leaks();
    if (!leak) return this.#check('settled');
    const { id, origin } = leak;
    const isEndless = turn === MOST_STEPS_TO_SETTLE;
    this.#fault = { kind: 'leak', id, action: origin.action, isEndless };
    if (!isEndless) return;
    // A thousand ticks teach nothing. What matters is how the effect came to start.
    const start = this.steps.findIndex((step) =>
      step.reductions.some(({ action }) => action.type === origin.action.type),
    );
    this.steps.length = Math.max(planned, start + 1);
  }
}

const needOf = ({ isStream }: HeldCall): 'value' | 'answer' => (isStream ? 'value' : 'answer');

const choose = <T>(choices: readonly T[], pick: number): T | undefined =>
  choices[pick % choices.length];
