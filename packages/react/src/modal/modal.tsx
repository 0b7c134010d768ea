import type { Store } from '@detent/core';
import { viewOf } from '@detent/core/internal';
import {
  type DialogHTMLAttributes,
  Fragment,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { afterAnimations, show } from './native-dialog';

export type DialogAttributes = Omit<DialogHTMLAttributes<HTMLDialogElement>, 'open' | 'children'>;

export interface ModalProps<F> extends DialogAttributes {
  /** From `useScope`. The dialog is open while this is not `null`. */
  readonly store: Store<F> | null;
  readonly children: (store: Store<F>) => ReactNode;
}

/**
 * Shows an optional child in a native modal `<dialog>`. Escape sends `dismiss`. The child stays,
 * with its last state, until the dialog's exit animation has ended.
 *
 *     <Modal store={useScope(store, 'editor')}>{(editor) => <EditorView store={editor} />}</Modal>
 */
export function Modal<F>({ store, children, ...attributes }: ModalProps<F>): ReactElement {
  const [dialog, setDialog] = useState<HTMLDialogElement | null>(null);
  // Suspense detaches the ref of what it hides, which must not unmount the content.
  const keepDialog = useCallback((element: HTMLDialogElement | null) => {
    if (element) setDialog(element);
  }, []);
  // Each child gets a key of its own, so that it does not inherit the last one's React state.
  const [shown, setShown] = useState({ store, key: 0 });
  if (store && store !== shown.store) setShown({ store, key: shown.key + 1 });

  useEffect(() => {
    if (store || !shown.store || !dialog) return;
    return afterAnimations(dialog, () => setShown({ ...shown, store: null }));
  }, [store, shown, dialog]);

  return (
    <dialog
      {...attributes}
      onCancel={ownOnly(attributes.onCancel)}
      onClose={ownOnly(attributes.onClose)}
      ref={keepDialog}
    >
      {dialog && shown.store && (
        <Fragment key={shown.key}>
          {store && <Opener dialog={dialog} store={store} />}
          {children(shown.store)}
        </Fragment>
      )}
    </dialog>
  );
}

type DialogHandler = (event: SyntheticEvent<HTMLDialogElement>) => void;

/** React also hands a dialog the `cancel` and `close` of a dialog or a file input inside it. */
function ownOnly(handler: DialogHandler | undefined): DialogHandler {
  return (event) => void (event.target === event.currentTarget && handler?.(event));
}

/** Comes before the content, so that the dialog is open by the time React applies `autoFocus`. */
function Opener({ dialog, store }: { dialog: HTMLDialogElement; store: object }): null {
  const focused = useRef<HTMLElement | null>(null);
  useLayoutEffect(() => {
    const close = show(dialog, () => viewOf(store).dismiss());
    // StrictMode and Suspense close it and open it again.
    focused.current?.focus();
    return () => {
      focused.current = dialog.querySelector(':focus');
      close();
    };
  }, [dialog, store]);
  return null;
}
