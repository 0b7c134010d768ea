import type { Plugin } from '@detent/core';
import type { ToolHooks } from '@detent/core/internal';
import { nextTurn } from '../clock/real-time';
import { poll } from '../waiting/poll';
import { failureOf, type HeldCall, HeldCalls } from './held-calls';
import { leadsTo } from './survey';

/** The endpoints to hold, named as in `'Api.save'` and `'Db.from().find'`. */
export interface HoldCallsOptions {
  /** These are called at once, and their answers wait. */
  readonly answers?: readonly string[];
  /** These are not even called until the test says. Each must return a promise. */
  readonly requests?: readonly string[];
}

/** Each method names a call by its endpoint and its number from 0, and passes over one not made. */
export interface CallHolder extends Plugin {
  /** Lets the request reach the dependency. */
  deliver(endpoint: string, index: number): Promise<void>;
  /** Gives the caller the dependency's answer, or a stream's next value. */
  answer(endpoint: string, index: number): Promise<void>;
  /** Gives the caller an Error in place of the answer. */
  fail(endpoint: string, index: number): Promise<void>;
  /** Delivers and answers the calls that are left, and those that follow from them, oldest first. */
  release(): Promise<void>;
}

const TIMEOUT = 1000;
const MOST_TO_RELEASE = 100;

/**
 * A plugin that holds calls of a store's dependencies as `explore` does, so that a test can choose
 * their order. The tests that `explore` prints use it where a mock will not do.
 *
 * @example
 * const calls = holdCalls({ requests: ['Api.save'] });
 * const store = new TestStore(Editor, { dependencies, plugins: [calls] });
 * await calls.deliver('Api.save', 1);
 */
export function holdCalls({ answers = [], requests = [] }: HoldCallsOptions): CallHolder {
  const named = [...answers, ...requests];
  const follows = (place: string): boolean => named.some((endpoint) => leadsTo(place, endpoint));
  const calls = new HeldCalls({
    follows,
    delays: (name) => requests.includes(name),
    holds: (name, kind) => kind !== 'value' && named.includes(name),
  });
  const hooks: ToolHooks = {
    wrapDeps(deps) {
      const held = calls.wrap(deps, []);
      return { ...deps, get: (key) => (follows(key.name) ? held : deps).get(key) };
    },
  };
  const isWaiting = (call: HeldCall): boolean => calls.waiting().includes(call);

  async function deliver(call: HeldCall): Promise<void> {
    calls.deliver(call);
    await nextTurn();
  }

  async function answer(call: HeldCall): Promise<void> {
    calls.deliver(call);
    await poll(() => !!call.answer || !isWaiting(call), { timeout: TIMEOUT, interval: 1 });
    if (call.answer && isWaiting(call)) await calls.give(call, call.answer);
  }

  async function fail(call: HeldCall): Promise<void> {
    if (isWaiting(call)) await calls.give(call, failureOf(call));
  }

  const byName = (act: typeof deliver) => async (endpoint: string, index: number) => {
    // A subscription may still be on its way to the call.
    await nextTurn();
    const call = calls.all.find((each) => each.name === endpoint && each.index === index);
    if (call) await act(call);
  };

  return {
    attach: () => hooks,
    deliver: byName(deliver),
    answer: byName(answer),
    fail: byName(fail),
    async release() {
      // The list grows as the answers lead to more calls.
      const most = calls.all.length + MOST_TO_RELEASE;
      for (let at = 0; at < Math.min(calls.all.length, most); at++) {
        if (!calls.all[at]!.isStream) await answer(calls.all[at]!);
      }
      await nextTurn();
    },
  };
}
