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
  | {
      readonly kind: 'send';
      readonly action?: Action;
      readonly pick?: number;
      /** The same move with simpler payloads, if an arbitrary made it. */
      readonly simpler?: () => Iterable<Move>;
    }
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
    ...listed.map((each) =>
      isArbitrary(each) ? (each as FastCheck.Arbitrary<Action>) : fc.constant(each),
    ),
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
  return (arbitraries as FastCheck.Arbitrary<Action>[]).map((arbitrary) => {
    const sendOf = ({ value, context }: FastCheck.Value<Action>): Move => ({
      kind: 'send',
      action: value,
      simpler: () => arbitrary.shrink(value, context).map(sendOf),
    });
    // `fc.sample` drops what an arbitrary needs to shrink a value, so that goes into the sample.
    class Sends extends fc.Arbitrary<Move> {
      generate = (random: FastCheck.Random) =>
        new fc.Value(
          sendOf(arbitrary.generate(random, random.nextBoolean() ? 2 : undefined)),
          undefined,
        );
      canShrinkWithoutContext = (_: unknown): _ is Move => false;
      shrink = () => fc.Stream.nil<FastCheck.Value<Move>>();
    }
    const batch: Move[] = [];
    let batches = 0;
    return () => {
      if (!batch.length)
        batch.push(...fc.sample(new Sends(), { seed: seed + batches++, numRuns: 100 }));
      return batch.pop()!;
    };
  });
}
