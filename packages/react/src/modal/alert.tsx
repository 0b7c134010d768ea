import type { Dialog, Store } from '@detent/core';
import { viewOf } from '@detent/core/internal';
import { type ReactElement, useId } from 'react';
import { type DialogAttributes, Modal } from './modal';

export interface AlertProps<Actions> extends DialogAttributes {
  /** From `useScope`. The dialog is open while this is not `null`. */
  readonly store: Store<Dialog<Actions>> | null;
}

interface Button {
  readonly label: string;
  readonly role?: string;
  readonly action?: string;
  readonly payload?: unknown;
}

interface Contents {
  readonly title: string;
  readonly message?: string;
  readonly buttons: readonly Button[];
}

/**
 * Shows a `dialog` child in a native modal `<dialog>`, unstyled. A button's role is its `data-role`.
 *
 *     <Alert store={useScope(store, 'destination', 'confirm')} />
 */
export function Alert<Actions>({ store, ...attributes }: AlertProps<Actions>): ReactElement {
  const id = useId();
  return (
    <Modal
      role="alertdialog"
      aria-labelledby={`${id}title`}
      aria-describedby={`${id}message`}
      {...attributes}
      store={store}
    >
      {(shown) => {
        // A dialog's state never changes: other contents are another dialog, with another store.
        const { title, message, buttons } = shown.state as Contents;
        const press = ({ action, payload }: Button): void =>
          action ? void viewOf(shown).send(action, payload) : viewOf(shown).dismiss();
        // So that a stray Enter destroys nothing.
        const safest =
          buttons.find(({ role }) => role === 'cancel') ??
          buttons.find(({ role }) => role !== 'destructive');
        return (
          <>
            <h2 id={`${id}title`}>{title}</h2>
            <p id={`${id}message`} hidden={!message}>
              {message}
            </p>
            <div>
              {buttons.map((button, at) => (
                <button
                  key={at}
                  type="button"
                  data-role={button.role}
                  autoFocus={button === safest}
                  onClick={() => press(button)}
                >
                  {button.label}
                </button>
              ))}
            </div>
          </>
        );
      }}
    </Modal>
  );
}
