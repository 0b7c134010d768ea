import { type Move, simplerActions } from './plan';
import { signatureOf, type Trace } from './trace';

type Follow = (plan: readonly Move[]) => Promise<Trace>;

const LONGEST_DETOUR = 8;

/** Plans that are a little simpler: with fewer moves, or with an answer in place of a failure. */
function* simpler(plan: readonly Move[]): Generator<Move[]> {
  const without = (...gone: number[]) => plan.filter((_, index) => !gone.includes(index));
  for (let size = plan.length >> 1; size > 0; size >>= 1) {
    for (let at = 0; at < plan.length; at += size)
      yield [...plan.slice(0, at), ...plan.slice(at + size)];
  }
  // Another move may make the same call as the one that was dropped, and its answer will do.
  for (const [index, { tag }] of plan.entries()) {
    const isOrphan = (move: Move): boolean => 'madeBy' in move && move.madeBy === tag;
    if (plan.some(isOrphan))
      yield without(index).map((move) => (isOrphan(move) ? { ...move, madeBy: undefined } : move));
  }
  for (const second of plan.keys()) {
    for (let first = 0; first < second; first++) yield without(first, second);
  }
  // A detour, such as going back a page and on again, can only be left out as a whole.
  for (let size = 3; size <= LONGEST_DETOUR; size++) {
    for (let at = 0; at + size < plan.length; at++)
      yield [...plan.slice(0, at), ...plan.slice(at + size)];
  }
  for (const [index, move] of plan.entries()) {
    if (move.kind === 'fail') yield plan.with(index, { ...move, kind: 'answer' });
  }
}

const failuresIn = ({ steps }: Trace): number =>
  steps.filter(({ move }) => move.kind === 'fail').length;

const isSimpler = (a: Trace, b: Trace): boolean =>
  (a.steps.length - b.steps.length || failuresIn(a) - failuresIn(b)) < 0;

/** The most steps to spend, for the sake of a run that is long and will not get shorter. */
const BUDGET = 50_000;

/**
 * Shrinks what a failing run really did. fast-check shrinks the plan instead, in which dropping one
 * move changes what the later ones pick.
 */
export async function minimise(failing: Trace, follow: Follow, budget = BUDGET): Promise<Trace> {
  for (const plan of simpler(failing.steps.map((step) => step.move))) {
    if (budget <= 0) break;
    const trace = await follow(plan);
    budget -= trace.stepsTaken;
    if (signatureOf(trace) === signatureOf(failing) && isSimpler(trace, failing))
      return minimise(trace, follow, budget);
  }
  return withSimplerPayloads(failing, follow, budget);
}

async function withSimplerPayloads(failing: Trace, follow: Follow, budget: number): Promise<Trace> {
  const withSimpler = async (trace: Trace, index: number): Promise<Trace> => {
    const plan = trace.steps.map((step) => step.move);
    const move = plan[index];
    if (move?.kind !== 'send') return trace;
    for (const action of simplerActions(move.action!)) {
      if (budget <= 0) break;
      const other = await follow(plan.with(index, { ...move, action }));
      budget -= 1 + other.stepsTaken;
      if (signatureOf(other) === signatureOf(trace) && !isSimpler(trace, other))
        return withSimpler(other, index);
    }
    return trace;
  };
  let smallest = failing;
  for (const index of failing.steps.keys()) smallest = await withSimpler(smallest, index);
  return smallest;
}
