import { type Action, equal } from '@detent/core';
import type { RunningEffect } from '@detent/core/internal';
import { nextTurn } from '../clock/real-time';
import { type Answer, endpointName, type HeldCall } from './held-calls';
import { badOption, checkAction, isArbitrary, type Settings } from './options';
import type { Patience } from './patience';
import type { Move } from './plan';
import type { Deed, Fault, Step, Trace } from './trace';
import { type Explored, World } from './world';

/** How many answers and wakings a run may need to settle, before its effects count as endless. */
export const MOST_STEPS_TO_SETTLE = 1000;

/** Follows one plan in a new store, and then lets that store settle. */
export class Run {
  readonly #world: World;
  readonly #steps: Step[] = [];
  /** The tag of the move that made each call. */
  readonly #makers = new Map<HeldCall, symbol>();
  #state: unknown;
  #fault: Fault | undefined;
  #stepsTaken = 0;
  #isDismissed = false;
  #isAsyncCheck = false;

  constructor(
    feature: Explored,
    private readonly settings: Settings,
    private readonly patience: Patience,
  ) {
    this.#world = new World(feature, settings, {
      onAction: ({ action, cause }) => {
        if (this.#fault) return;
        const [before, after] = [this.#state, (this.#state = this.#world.state)];
        this.#steps
          .at(-1)
          ?.reductions.push({ action, isFromEffect: cause !== undefined, before, after });
        this.#check('invariant');
      },
      onIssue: (cause) => void (this.#fault ??= { kind: 'report', cause }),
      dismissRoot: () => (this.#isDismissed = true),
    });
  }

  async follow(plan: readonly Move[]): Promise<Trace> {
    const { driver, calls, clock, builtIns } = this.#world;
    const startTime = clock.now();
    this.#state = this.#world.state;
    try {
      driver.open();
      this.#check('invariant');
      for (const move of plan) if (!this.#isOver) await this.#make(move);
      await this.#settle();
      if (this.#isAsyncCheck) throw badOption('`invariant` and `settled` must not be async.');
      if (this.#fault?.kind === 'invariant') {
        this.#fault = {
          ...this.#fault,
          isFleeting: !this.#faultIn(this.#world.state, 'invariant'),
        };
      }
      const [steps, fault] = [this.#steps, this.#fault];
      return {
        startTime,
        steps,
        stepsTaken: this.#stepsTaken,
        fault,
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

  /** A feature that has dismissed itself has nothing more to be sent, and no effects. */
  get #isOver(): boolean {
    return !!this.#fault || this.#isDismissed;
  }

  #faultIn(state: unknown, kind: 'invariant' | 'settled'): Fault | undefined {
    try {
      const result = this.settings[kind]?.(state);
      if (result instanceof Promise) {
        this.#isAsyncCheck = true;
        result.catch(() => {});
      }
      return result === false ? { kind, state } : undefined;
    } catch (cause) {
      return { kind, state, cause };
    }
  }

  #check(kind: 'invariant' | 'settled'): void {
    this.#fault ??= this.#faultIn(this.#state, kind);
  }

  async #make(planned: Move): Promise<void> {
    const { calls } = this.#world;
    const [callsBefore, sleepsBefore] = [calls.all.length, this.#world.sleeps];
    const move = { ...planned, tag: planned.tag ?? Symbol() };
    if (move.kind === 'send') await this.#send(move);
    else if ('pick' in move) await this.#answer(move);
    else await this.#passTime(move);

    const made = calls.all.slice(callsBefore);
    for (const call of made) {
      this.#makers.set(call, move.tag);
      call.mayBeAsleep ||= this.#world.sleeps > sleepsBefore;
    }
    // A fake may take real time. Which calls are ready for the next move must not depend on that.
    for (const call of made) {
      if (call.mayBeAsleep) continue;
      await this.patience.waitFor(
        endpointName(call),
        () => !!call.answer || !calls.waiting().includes(call),
      );
    }
  }

  #begin(move: Move, deed: Deed): void {
    this.#stepsTaken += 1;
    this.#steps.push({ move, deed, reductions: [] });
  }

  async #send({ action: planned, pick, tag }: Move & { kind: 'send' }): Promise<void> {
    const { actions } = this.settings;
    const isListed = typeof actions !== 'function';
    const listed = isListed ? actions.filter((each) => !isArbitrary(each)) : actions(this.#state);
    if (!Array.isArray(listed)) throw badOption('the `actions` function must return an array.');
    const offered = listed.map(checkAction).filter((action) => this.#world.hasReceiver(action));
    const canSend = (action: Action): boolean =>
      isListed
        ? this.#world.hasReceiver(checkAction(action))
        : offered.some((other) => equal(other, action));

    const action =
      planned && canSend(planned)
        ? planned
        : pick === undefined
          ? undefined
          : choose(offered, pick);
    if (!action) return;
    this.#begin({ kind: 'send', action, tag }, { kind: 'send', action });
    const { driver } = this.#world;
    try {
      driver.dispatch(action);
    } catch (cause) {
      this.#fault ??= { kind: 'report', cause };
    }
    await nextTurn();
  }

  #candidates(kind: 'answer' | 'fail'): HeldCall[] {
    const { failures } = this.settings;
    const mayFail = (call: HeldCall): boolean =>
      typeof failures === 'boolean' ? failures : failures.includes(endpointName(call));
    return this.#world.calls.waiting().filter(kind === 'fail' ? mayFail : (call) => call.answer);
  }

  async #answer({ kind, pick, madeBy, tag }: Move & { kind: 'answer' | 'fail' }): Promise<void> {
    const candidates = (maker?: symbol): HeldCall[] =>
      this.#candidates(kind).filter((call) => !maker || this.#makers.get(call) === maker);
    const call = choose(candidates(madeBy), pick);
    if (!call) return;
    const maker = this.#makers.get(call);
    const exact = { kind, pick: candidates(maker).indexOf(call), madeBy: maker, tag };
    const given: Answer =
      kind === 'answer'
        ? call.answer!
        : {
            control: call.isStream ? 'fail' : 'reject',
            value: new Error(`${endpointName(call)} failed`),
          };
    await this.#world.calls.give(call, given, (answer) =>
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
    return this.#world.running.filter(
      ({ id, origin: { action } }) => !this.settings.mayKeepRunning?.({ id, action }, this.#state),
    );
  }

  /** The move that best helps the store to come to rest, if it has not yet and there is one. */
  #settlingMove(turn: number): Move | undefined {
    const ready = this.#candidates('answer');
    const request = ready.findIndex((call) => !call.isStream);
    const answer = { kind: 'answer', pick: Math.max(request, 0) } as const;
    if (this.#leaks().length === 0)
      return request >= 0 && this.#world.running.length > 0 ? answer : undefined;
    const canWake = Number.isFinite(this.#world.clock['~nextWakeIn']);
    // Answers come first, but not always, since they might never run out.
    if (canWake && (ready.length === 0 || turn % 10 === 9)) return { kind: 'wake' };
    return ready.length > 0 ? answer : undefined;
  }

  async #settle(): Promise<void> {
    const planned = this.#steps.length;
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
    const start = this.#steps.findIndex((step) =>
      step.reductions.some(({ action }) => action.type === origin.action.type),
    );
    this.#steps.length = Math.max(planned, start + 1);
  }
}

const choose = <T>(choices: readonly T[], pick: number): T | undefined =>
  choices[pick % choices.length];
