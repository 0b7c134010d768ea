/** Opens a modal dialog, and calls `onDismiss` when the user asks to leave. Returns the way to close it. */
export function show(dialog: HTMLDialogElement, onDismiss: () => void): () => void {
  const onCancel = (event: Event): void => {
    // A file input's `cancel` bubbles, and the app's own `onCancel` may have refused.
    if (event.target !== dialog || event.defaultPrevented) return;
    // The state decides whether the dialog closes.
    event.preventDefault();
    onDismiss();
  };
  // For `<form method="dialog">`. The event comes late, so it may be about an earlier opening.
  const onClose = (): void => void (dialog.open || onDismiss());
  dialog.addEventListener('cancel', onCancel);
  dialog.addEventListener('close', onClose);
  dialog.inert = false;
  // jsdom has the element and none of its methods.
  if (dialog.showModal) dialog.showModal();
  else dialog.open = true;

  return () => {
    dialog.removeEventListener('cancel', onCancel);
    dialog.removeEventListener('close', onClose);
    if (dialog.close) dialog.close();
    else dialog.open = false;
    // While it fades out it takes no clicks, and React cannot put the focus back inside it.
    dialog.inert = true;
  };
}

/** Resolves when the dialog's own transitions and animations have ended or been cancelled. */
export function animationsEnded(dialog: HTMLDialogElement): Promise<unknown> {
  return Promise.allSettled((dialog.getAnimations?.() ?? []).map(({ finished }) => finished));
}
