import type { Overrides } from '../dependency/container';
import type { Context } from '../dependency/dependency';
import { type Action, makeAction } from '../effect/action';
import type { EffectContext } from '../effect/context';
import { Effect } from '../effect/effect';
import { own } from '../feature/blueprint';
import type { RootAction } from '../feature/typing/actions';
import type { AnyFeature, StateOf } from '../feature/typing/child';
import type { Giving, Held, SharedOption, SharedStateOf } from '../feature/typing/sharing';
import type { Issue } from '../issue/issue';
import type { Immutable } from '../value/immutable';
import type { StoreEvent } from './dispatcher';
import { heldStates, holderOf } from './holder';
import type { Returned } from './reduction';
import { Runtime } from './runtime';

export interface StepOptions<F> {
  /** The states of the shared features that no ancestor holds. `{}` gives each its default. */
  readonly shared?: SharedOption<F>;
  readonly context?: Context;
  readonly dependencies?: (overrides: Overrides) => void;
  /** Gets what a store would report. The default throws it. */
  readonly onIssue?: (issue: Issue) => void;
}

type Stepped<F, Given> = 'shared' extends Given
  ? {
      readonly state: Immutable<StateOf<F>>;
      readonly shared: Immutable<SharedStateOf<F>>;
      readonly effect: Effect<StateOf<F>>;
    }
  : { readonly state: Immutable<StateOf<F>>; readonly effect: Effect<StateOf<F>> };

/**
 * The reducer as a plain function: the next state, and the effect that it asks for. Nothing runs.
 *
 *     const { state, effect } = step(Counter, Counter.state(), Counter.actions.incremented());
 */
export function step<F extends AnyFeature, Given extends keyof StepOptions<AnyFeature> = never>(
  feature: F & NoInfer<Held<F, Given>>,
  state: Immutable<StateOf<NoInfer<F>>>,
  action: RootAction<NoInfer<F>>,
  options: StepOptions<NoInfer<F>> & Giving<Given> = {},
): Stepped<F, Given> {
  const issues: Issue[] = [];
  let effects: Effect[] = [];
  const hooks = {
    onAction({ reduction }: StoreEvent) {
      effects = reduction.effects.map(lift).filter(({ kind }) => kind !== 'none');
    },
  };
  const runtime = new Runtime(feature as never, {
    ...options,
    state,
    plugins: [{ attach: () => hooks }],
    onIssue: options.onIssue ?? ((issue) => issues.push(issue)),
  });
  runtime.runsEffects = false;
  runtime.dispatch(runtime.root, action as Action, true);
  if (issues[0]) throw issues[0];
  return {
    state: runtime.root.read(),
    ...('shared' in options && { shared: heldStates(runtime) }),
    effect: effects.length > 1 ? Effect.merge(...effects) : (effects[0] ?? Effect.none),
  } as never;
}

/** A child's effect as the root would have to say it. */
function lift(returned: Returned): Effect {
  const { node, state, shared, effect } = returned;
  if (!node.prefix && !node.blueprint.logic!.uses) return effect;
  const outward = ({ type, payload, ids = [] }: Action): Action => {
    const name = type.split('.')[0]!;
    const base = own(node.blueprint.logic!.uses, name) ? holderOf(node, name)! : node;
    return makeAction(base.prefix + type, payload, [...base.ids(), ...ids]);
  };
  const inward = (context: EffectContext): EffectContext => ({
    ...context,
    state,
    ...{ shared, latest: () => node.read() },
    send: (action) => context.send(outward(action)),
  });

  if (effect.kind === 'merge' || effect.kind === 'concat') {
    return {
      ...effect,
      effects: effect.effects.map((part) => lift({ ...returned, effect: part })),
    };
  }
  if (!node.alive && !('durable' in effect)) return Effect.none;
  if (effect.kind === 'send') return Effect.send(outward(effect.action));
  if (effect.kind !== 'run') return effect;
  const { run, catch: recover } = effect;
  return {
    ...effect,
    run: (context) => run(inward(context)),
    ...(recover && { catch: (error, context) => recover(error, inward(context)) }),
  };
}
