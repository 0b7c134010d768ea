import { type Action, Clock, type Dependencies, Random, Uuid } from '@detent/core';
import { blueprintOf } from '@detent/core/feature/blueprint';
import { findRoute } from '@detent/core/feature/route';
import type { Job } from '@detent/core/store/job';
import { locate } from '@detent/core/store/locate';
import type { InternalHooks } from '@detent/core/store/plugin';
import { Runtime } from '@detent/core/store/runtime';
import { TestClock } from '../clock/test-clock';
import type { Creators } from '../code/step-code';
import { incrementingUuid, seededRandom } from '../generators';
import { HeldCalls } from './held-calls';
import type { Settings } from './options';

export type RootFeature = Runtime['feature'] & Creators;

/** A real store, with a clock and dependencies that move only when the explorer says. */
export class World {
  readonly calls = new HeldCalls();
  readonly runtime: Runtime;
  /** The names of the explorer's own dependencies that the feature has read. */
  readonly builtIns = new Set<string>();
  clock = new TestClock();
  /** How many sleeps have begun. */
  sleeps = 0;

  constructor(feature: RootFeature, settings: Settings, hooks: InternalHooks) {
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

    this.runtime = new Runtime(feature, {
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
      plugins: [{ attach: () => ({ ...hooks, wrapDeps }) as InternalHooks }],
      onIssue: (issue) => hooks.onIssue?.(issue),
    });

    const { sleep } = this.clock;
    this.clock.sleep = (ms, signal) => (this.sleeps++, sleep(ms, signal));
  }

  get state(): unknown {
    return this.runtime.root.read();
  }

  get running(): Job[] {
    return [...this.runtime.runner.running];
  }

  /** False if the action is for a child that is not there now, so that no view could send it. */
  hasReceiver(action: Action): boolean {
    const route = findRoute(blueprintOf(this.runtime.feature), action.type);
    return !route || typeof locate(this.runtime.root, route, action) !== 'string';
  }
}
