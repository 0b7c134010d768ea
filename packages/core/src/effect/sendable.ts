import type { Verdict } from '../value/verdict';
import type { Action } from './action';

/** What the types of a feature say of the actions that its effects may send. */
interface Sender {
  /** Its own, by type. */
  readonly '~own': unknown;
  /** Those, its descendants', and the view actions of what it uses. */
  readonly '~sendable': unknown;
}

/**
 * An action of this type, as an effect of `F` may send it. A type that may be any string is not
 * checked, and nor is an effect that is written outside a feature.
 */
export type Sendable<F, Type extends string> = Action & { readonly type: Type } & NoInfer<
    Verdict<Checked<F, Type>>
  >;

type Checked<F, Type extends string> = [F] extends [Sender]
  ? Record<never, never> extends Record<Type, 0>
    ? { is: unknown }
    : // Tried first, so that most effects never need the union of all the descendants' actions.
      [Type] extends [keyof F['~own']]
      ? { is: F['~own'][Type] & NoCreator }
      : OneAmong<F['~sendable'], Type>
  : { is: unknown };

// A creator that was left uncalled has a `type` too.
type NoCreator = { readonly match?: never };

type OneAmong<Actions, Type extends string> = [Type] extends [(Actions & Action)['type']]
  ? { is: Actions & NoCreator }
  : {
      is: `${Type} is out of reach. An effect sends to its own feature, its children and what it uses`;
    };
