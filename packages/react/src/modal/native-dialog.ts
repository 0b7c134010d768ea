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

/** Calls back once the dialog's own transitions and animations are over. Returns the way to stop waiting. */
export function afterAnimations(dialog: HTMLDialogElement, then: () => void): () => void {
  const endings = (dialog.getAnimations?.() ?? []).map(({ finished }) => finished);
  let waiting = true;
  if (endings.length) void Promise.allSettled(endings).then(() => waiting && then());
  else then();
  return () => void (waiting = false);
}
