import { blueprintOf } from '../blueprint';
import { checks } from '../checks';
import type { AnyFeature, Shared } from '../typing/child';

/**
 * A child that the features around it, and their descendants, can name in `uses`.
 *
 *     children: { session: shared(Session), feed: Feed }
 */
export function shared<F extends AnyFeature>(feature: F): Shared<F> {
  checks?.shared(feature);
  return { '~blueprint': blueprintOf(feature), '~shared': true } as never;
}
