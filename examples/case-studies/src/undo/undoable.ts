import {
  type Action,
  action,
  type AnyFeature,
  type ArgsOf,
  Clock,
  equal,
  feature,
  type StateOf,
} from 'detent';

/** A pause this long ends a burst. */
export const PAUSE_MS = 1000;

export interface UndoOptions {
  /** How many steps can be undone. */
  limit: number;
  /** Gets the child's action. Changes with the same key make one step, until there is a pause. */
  groupBy?: (action: Action) => string | undefined;
}

/**
 * Wraps a feature, whose state is then `present`, and adds the actions `undone` and `redone`.
 *
 * An undo is a parent's edit of the child, so it does not run the child's `onChange`. Put what must
 * follow every change, such as a save, on the feature that this returns.
 */
export function undoable<F extends AnyFeature>(child: F, { limit, groupBy }: UndoOptions) {
  return feature({
    name: `Undoable${child.name}`,
    state(...args: ArgsOf<F>): History<StateOf<F>> {
      const present = child.state(...args);
      return { present, steps: [present], at: 0, burst: null };
    },
    actions: { undone: action(), redone: action() },
    children: { present: child },
  })
    .reduce({
      undone: (state) => goTo(state, state.at - 1),
      redone: (state) => goTo(state, state.at + 1),
    })
    .after((state, action, { deps }) => {
      if (equal(state.present, state.steps[state.at])) return;
      const key = groupBy?.({ ...action, type: action.type.slice('present.'.length) });
      const burst = key === undefined ? null : { key, time: deps.get(Clock).now() };
      if (!continues(state.burst, burst)) state.at += 1;
      state.burst = burst;
      // Whatever could have been redone goes.
      state.steps.splice(state.at, Infinity, state.present);
      if (state.at <= limit) return;
      state.steps.shift();
      state.at -= 1;
    });
}

export interface History<State> {
  present: State;
  /** The oldest first. Those after `at` have been undone. */
  steps: State[];
  at: number;
  /** The newest step's key, and the time of its last change, while more can join it. */
  burst: Burst | null;
}

interface Burst {
  key: string;
  time: number;
}

function continues(last: Burst | null, next: Burst | null): boolean {
  return !!last && !!next && last.key === next.key && next.time - last.time < PAUSE_MS;
}

function goTo<State>(history: History<State>, at: number): void {
  const step = history.steps[at];
  if (step === undefined) return;
  history.present = step;
  history.at = at;
  history.burst = null;
}
