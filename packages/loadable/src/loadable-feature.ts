import type { Feature } from '@detent/core';
import { hasValue, type Loadable } from './loadable';
import {
  type InputArgument,
  type InputField,
  loadingFeature,
  type LoadOptions,
  type LoadRequests,
  type LoadResponses,
} from './loading';

export interface LoadableShape<T, Input> {
  state: Loadable<T> & InputField<Input>;
  args: InputArgument<Input>;
  view: LoadRequests<Input>;
  internal: LoadResponses<T>;
  delegate: Record<never, never>;
  children: Record<never, never>;
  private: never;
  bindable: never;
}

/** The feature that `loadable` makes. */
export type LoadableFeature<T, Input = never> = Feature<LoadableShape<T, Input>>;

/**
 * A ready feature whose state is a `Loadable`. It loads, reloads, retries and cancels, and the
 * last load asked for wins.
 *
 *     const Profile = loadable({
 *       name: 'Profile',
 *       load: ({ deps, signal }, id: string) => deps.get(Api).profile(id, signal),
 *     });
 */
export function loadable<T, Input = never>(
  options: LoadOptions<T, Input>,
): LoadableFeature<T, Input> {
  return loadingFeature<Loadable<T>, T>(options, {
    fields: {},
    holdsValue: hasValue,
    keepValue: (state, value) => (state.value = value),
    dropValue: (state) => delete state.value,
  });
}
