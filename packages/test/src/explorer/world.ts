import { type Action, Clock, type Dependencies, Random, Uuid } from '@detent/core';
import {
  createDriver,
  type Driver,
  type RootFeature,
  type RunningEffect,
  type ToolHooks,
} from '@detent/core/internal';
import type { Creators } from '@detent/print/internal';
import { TestClock } from '../clock/test-clock';
import { incrementingUuid, seededRandom } from '../generators';
import { HeldCalls } from './held-calls';
import type { Settings } from './options';

export type Explored = RootFeature & Creators;

/** A real store, with a clock and dependencies that move only when the explorer says. */
export class World {
  readonly calls = new HeldCalls();
  readonly driver: Driver;
  /** The names of the explorer's own dependencies that the feature has read. */
  readonly builtIns = new Set<string>();
  clock = new TestClock();
  /** How many sleeps have begun. */
  sleeps = 0;

  constructor(feature: Explored, settings: Settings, hooks: ToolHooks) {
    const { state } = settings;
    const [uuid, random] = [incrementingUuid(), seededRandom(settings.seed)];
    const wrapDeps = (deps: Dependencies): Dependencies => {
      const held = this.calls.wrap(deps, [this.clock, uuid, random]);
      return {
        ...held,
        get: (key) => {
          const value = held.get(key);
          if (([this.clock, uuid, random] as unknown[]).includes(value))
            this.builtIns.add(key.name);
          return value;
        },
      };
    };

    this.driver = createDriver(feature, {
      context: 'test',
      state: typeof state === 'function' ? (deps: Dependencies) => state(wrapDeps(deps)) : state,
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

  get state(): unknown {
    return this.driver.state;
  }

  get running(): RunningEffect[] {
    return [...this.driver.effects];
  }

  /** False if the action is for a child that is not there now, so that no view could send it. */
  hasReceiver(action: Action): boolean {
    return !this.driver.lacksReceiver(action);
  }
}
