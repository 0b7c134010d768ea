import type { Immutable, Store } from '@detent/core';
import type { LoadablePickerFeature } from '@detent/loadable';
import type { Identified } from '@detent/loadable/internal';
import { type ReactElement, type ReactNode, useId } from 'react';
import { useStoreState } from '../use-store-state';
import { type PhaseProps, Phases } from './phases';

export interface LoadablePickerProps<Option extends Identified, Input> extends PhaseProps {
  readonly store: Store<LoadablePickerFeature<Option, Input>>;
  readonly label: ReactNode;
  /** The text of the first choice, which selects nothing. The default is "None". */
  readonly placeholder?: string;
  /** An option's text. */
  readonly children: (option: Immutable<Option>) => string;
}

/**
 * Shows a `loadablePicker` as a labelled, unstyled `<select>`, and loads it on mount.
 *
 *     <LoadablePicker store={store.scope('country')} label="Country">{({ name }) => name}</LoadablePicker>
 */
export function LoadablePicker<Option extends Identified, Input>({
  store: given,
  label,
  placeholder = 'None',
  children,
  ...phases
}: LoadablePickerProps<Option, Input>): ReactElement {
  const store = given as unknown as Store<LoadablePickerFeature<Identified>>;
  const { value: options = [], selection } = useStoreState(store);
  const id = useId();

  // The select is always there, so that a form does not jump when the options come.
  // It goes by position, because an option's value is text and its id may be a number.
  return (
    <>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        data-loadable="picker"
        disabled={options.length === 0}
        value={options.findIndex((option) => option.id === selection)}
        onChange={({ target }) => store.send.picked(options[Number(target.value)]?.id ?? null)}
      >
        <option value={-1}>{placeholder}</option>
        {options.map((option, at) => (
          <option key={at} value={at}>
            {children(option as Immutable<Option>)}
          </option>
        ))}
      </select>
      <Phases {...phases} store={store} hasContent={options.length > 0} />
    </>
  );
}
