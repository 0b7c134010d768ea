import { type Action, Clock, type Dependencies, Random, Uuid } from '@detent/core';
import {
  createDriver,
  type Driver,
  type RootFeature,
  type RunningEffect,
  ticks,
  type ToolHooks,
} from '@detent/core/internal';
import type { Creators } from '@detent/print/internal';
import { TestClock } from '../clock/test-clock';
import { incrementingUuid, seededRandom } from '../generators';
import { NOTHING_SHARED, type States } from '../store/states';
import { Allowance } from './allowance';
import { HeldCalls } from './held-calls';
import type { Settings } from './options';
import type { Survey } from './survey';

export type Explored = RootFeature & Creators;

/** A real store, with a clock and dependencies that move only when the explorer says. */
export class World {
  readonly calls: HeldCalls;
  readonly driver: Driver;
  readonly allowance = new Allowance();
  /** The names of the explorer's own dependencies that the feature has read. */
  readonly builtIns = new Set<string>();
  clock = new TestClock();
  /** How many sleeps have begun. */
  sleeps = 0;
  #subscriptionsAsleep = 0;

  constructor(feature: Explored, settings: Settings, survey: Survey, hooks: ToolHooks) {
    const { state, shared = {} } = settings;
    const [uuid, random] = [incrementingUuid(), seededRandom(settings.seed)];
    this.calls = new HeldCalls(survey);
    const wrapDeps = (deps: Dependencies, effect?: RunningEffect): Dependencies => {
      const subscription = effect?.origin.isSubscription ? effect.origin : undefined;
      const own: unknown[] = [this.clock, uuid, random];
      const held = this.calls.wrap(deps, own, subscription);
      return {
        ...held,
        get: (key) => {
          const value = held.get(key);
          if (own.includes(value)) this.builtIns.add(key.name);
          return subscription && value === this.clock
            ? (this.#clockFor(subscription) as never)
            : value;
        },
      };
    };

    this.driver = createDriver(feature, {
      context: 'test',
      state: typeof state === 'function' ? (deps: Dependencies) => state(wrapDeps(deps)) : state,
      shared,
      dependencies: (d) => {
        d.set(Clock, this.clock);
        d.set(Uuid, uuid);
        d.set(Random, random);
        settings.dependencies?.(d);
        // Only the explorer can move time, so another clock just gives the time to start at.
        if (d.get(Clock) !== this.clock) this.clock = new TestClock({ now: d.get(Clock).now() });
        d.set(Clock, this.clock);
      },
      plugins: [{ attach: () => ({ ...hooks, wrapDeps }) as ToolHooks }],
      onIssue: (issue) => hooks.onIssue?.(issue),
    });

    const { sleep } = this.clock;
    this.clock.sleep = (ms, signal) => (this.sleeps++, sleep(ms, signal));
  }

  get states(): States {
    return { state: this.driver.state, shared: this.driver.shared ?? NOTHING_SHARED };
  }

  get running(): RunningEffect[] {
    return [...this.driver.effects];
  }

  /** Whether a subscription sleeps, or waits for a fake that does. */
  get hasSubscriptionAsleep(): boolean {
    return (
      this.#subscriptionsAsleep > 0 ||
      this.calls
        .waiting()
        .some((call) => call.subscription && !call.isStream && !call.answer && call.mayBeAsleep)
    );
  }

  /** False if the action is for a child that is not there now, so that no view could send it. */
  hasReceiver(action: Action): boolean {
    return !this.driver.lacksReceiver(action);
  }

  /** The same clock, except that a sleep beyond the subscription's allowance never ends. */
  #clockFor(subscription: object): Clock {
    const { clock, allowance } = this;
    const sleep = async (ms: number, signal?: AbortSignal): Promise<void> => {
      if (!allowance.has(subscription, 'sleep')) return clock.sleep(Infinity, signal);
      allowance.spend(subscription, 'sleep');
      this.#subscriptionsAsleep += 1;
      await clock.sleep(ms, signal).finally(() => (this.#subscriptionsAsleep -= 1));
    };
    const { now } = clock;
    return { now, sleep, timer: (ms, signal) => ticks({ now, sleep }, ms, signal) };
  }
}
