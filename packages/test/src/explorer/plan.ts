import type { Action } from '@detent/core';
import type * as FastCheck from 'fast-check';
import { isArbitrary, type Settings } from './options';

/**
 * One step of a plan. A plan is made before its run, when nobody knows which calls will be waiting,
 * so `pick` chooses among whatever there is by then. A move with nothing to act on is skipped.
 */
export type Move = Choice & {
  /** Marks a move that has been made, so that it is known again in a shorter plan. */
  readonly tag?: symbol;
};

type Choice =
  /** Sends `action`; or, if there is none or it cannot be sent now, the one that `pick` chooses. */
  | { readonly kind: 'send'; readonly action?: Action; readonly pick?: number }
  /** With `madeBy`, it chooses among the calls that the move with that tag made. */
  | {
      readonly kind: 'answer' | 'fail' | 'deliver';
      readonly pick: number;
      readonly madeBy?: symbol;
    }
  /** Moves the clock to its next deadline, or to just before it. */
  | { readonly kind: 'wake' | 'wait' };

export type FastCheckModule = typeof FastCheck;

/** Gives a send of another of an arbitrary's actions each time. */
export type Sampler = () => Move;

export async function loadFastCheck(): Promise<FastCheckModule> {
  try {
    return await import('fast-check');
  } catch (cause) {
    const message =
      'explore needs the package fast-check, which did not load. Install it: npm install --save-dev fast-check@4';
    throw Object.assign(new Error(message, { cause }), { code: 'explore-needs-fast-check' });
  }
}

export function plans(
  fc: FastCheckModule,
  { actions, failures, maxSteps, reorderRequests }: Settings,
): FastCheck.Arbitrary<Move[]> {
  // 5,040 divides by each number up to 10, so that few choices are equally likely.
  const pick = fc.noBias(fc.nat(5039));
  const listed = typeof actions === 'function' ? [undefined] : actions;
  const action = fc.oneof(
    ...listed.map((each) => (isArbitrary(each) ? shrinkable(fc, each) : fc.constant(each))),
  );
  const move = fc.oneof(
    { weight: 10, arbitrary: fc.record({ kind: fc.constant('send'), action, pick }) },
    { weight: 4, arbitrary: fc.record({ kind: fc.constant('answer'), pick }) },
    { weight: failures ? 2 : 0, arbitrary: fc.record({ kind: fc.constant('fail'), pick }) },
    { weight: 3, arbitrary: fc.constant({ kind: 'wake' }) },
    { weight: 1, arbitrary: fc.constant({ kind: 'wait' }) },
    {
      weight: reorderRequests ? 5 : 0,
      arbitrary: fc.record({ kind: fc.constant('deliver'), pick }),
    },
  );
  return fc.array<Move>(move, { minLength: 1, maxLength: maxSteps, size: 'max' });
}

export function samplers(fc: FastCheckModule, { actions, seed }: Settings): Sampler[] {
  const arbitraries = typeof actions === 'function' ? [] : actions.filter(isArbitrary);
  return arbitraries.map((arbitrary) => {
    const batch: Action[] = [];
    let batches = 0;
    return () => {
      if (!batch.length)
        batch.push(...fc.sample(shrinkable(fc, arbitrary), { seed: seed + batches++ }));
      return { kind: 'send', action: batch.pop() };
    };
  });
}

const shrinkers = /* @__PURE__ */ new WeakMap<Action, () => Iterable<Action>>();

/** The same action with simpler payloads, if an arbitrary made it. */
export const simplerActions = (action: Action): Iterable<Action> => shrinkers.get(action)?.() ?? [];

/** The same arbitrary, whose actions can still be shrunk once fast-check has let go of them. */
function shrinkable(fc: FastCheckModule, given: object): FastCheck.Arbitrary<Action> {
  const arbitrary = given as FastCheck.Arbitrary<Action>;
  const shrink = (action: Action, context: unknown) => arbitrary.shrink(action, context).map(note);
  function note(made: FastCheck.Value<Action>): FastCheck.Value<Action> {
    const { value_: action, context } = made;
    shrinkers.set(Object(action), () => shrink(action, context).map(({ value_ }) => value_));
    return made;
  }
  return new (class extends fc.Arbitrary<Action> {
    generate = (random: FastCheck.Random, bias: number | undefined) =>
      note(arbitrary.generate(random, bias));
    canShrinkWithoutContext = (value: unknown): value is Action =>
      arbitrary.canShrinkWithoutContext(value);
    shrink = shrink;
  })();
}
