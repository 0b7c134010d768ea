import { type ActionSpec, type Feature, payload } from '@detent/core';
import type { Id } from '@detent/core/internal';
import { hasValue, type Loadable } from './loadable';
import {
  type InputArgument,
  type InputField,
  loadingFeature,
  type LoadOptions,
  type LoadRequests,
  type LoadResponses,
} from './loading';

export interface Identified {
  readonly id: Id;
}

type PickerState<Option extends Identified> = Loadable<readonly Option[]> & {
  selection: Option['id'] | null;
};

export interface PickerShape<Option extends Identified, Input> {
  state: PickerState<Option> & InputField<Input>;
  args: InputArgument<Input>;
  view: LoadRequests<Input> & { picked: ActionSpec<[id: Option['id'] | null]> };
  internal: LoadResponses<readonly Option[]>;
  delegate: Record<never, never>;
  children: Record<never, never>;
  private: never;
  bindable: never;
}

/** The feature that `loadablePicker` makes. */
export type LoadablePickerFeature<Option extends Identified, Input = never> = Feature<
  PickerShape<Option, Input>
>;

/**
 * A ready feature for choosing one of some options that have to be loaded. `selection` is the
 * chosen option's id, or `null`. A load that no longer brings that option clears it.
 *
 *     const Country = loadablePicker({ name: 'Country', load: ({ deps }) => deps.get(Atlas).countries() });
 */
export function loadablePicker<Option extends Identified, Input = never>(
  options: LoadOptions<readonly Option[], Input>,
): LoadablePickerFeature<Option, Input> {
  const offers = (choices: readonly Option[], id: Id | null): boolean =>
    choices.some((option) => option.id === id);

  return loadingFeature<PickerState<Option>, readonly Option[]>(options, {
    fields: { selection: null },
    actions: { picked: payload() },
    holdsValue: hasValue,
    keepValue(state, choices) {
      state.value = choices;
      if (!offers(choices, state.selection)) state.selection = null;
    },
    dropValue(state) {
      delete state.value;
      state.selection = null;
    },
    handlers: {
      picked(state, id: Id | null) {
        // With no options yet it is taken on trust, and checked when they come.
        if (id === null || !state.value || offers(state.value, id)) state.selection = id;
      },
    },
  });
}
