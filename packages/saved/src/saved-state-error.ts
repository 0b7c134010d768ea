import { describe, escapeControls } from '@detent/core/internal';

/** Why a `stored` value could not be loaded or saved. The message is fit to show. */
export interface SavedStateError extends Error {
  readonly name: 'SavedStateError';
  readonly code:
    | 'saved-corrupt'
    | 'saved-invalid'
    | 'saved-newer'
    | 'saved-migration-failed'
    | 'saved-unreadable'
    | 'save-failed';
  readonly key: string;
}

/** Narrows what `load` threw, or what a `catch` was given. */
export function isSavedStateError(error: unknown): error is SavedStateError {
  return (error as Error | null | undefined)?.name === 'SavedStateError';
}

/** A key, and what messages call it. */
export interface Place {
  readonly key: string;
  readonly label: string;
}

/** `problem` ends the sentence that "The saved state in X" begins. It may quote the data. */
export function savedStateError(
  code: SavedStateError['code'],
  { key, label }: Place,
  problem: string,
  cause?: unknown,
): SavedStateError {
  const message = escapeControls(`The saved state in "${label}" ${problem}`);
  const error = new Error(message, cause === undefined ? undefined : { cause });
  return Object.assign(error, { name: 'SavedStateError' as const, code, key });
}

/** A thrown value's message, to go inside a sentence. */
export function reason(error: unknown): string {
  return describe((error as Error | null | undefined)?.message ?? error).replace(/\.$/, '');
}

/** What a failed load throws: the error itself if it is ours, else that the storage failed. */
export function unreadable(place: Place, error: unknown): SavedStateError {
  return isSavedStateError(error)
    ? error
    : savedStateError('saved-unreadable', place, `could not be read: ${reason(error)}.`, error);
}
