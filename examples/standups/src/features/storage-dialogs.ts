import { action, dialog, type SavedStateError, type StateOf } from 'detent';

export const StorageAlert = dialog({ samplesConfirmed: action() });

const REASONS: Partial<Record<SavedStateError['code'], string>> = {
  'saved-newer': 'They were saved by a newer version of this app.',
  'saved-unreadable': 'This browser does not let the app use its storage.',
};

export const loadFailure = (code: SavedStateError['code']): StateOf<typeof StorageAlert> => ({
  title: 'Your standups could not be loaded',
  message: `${REASONS[code] ?? 'The saved data is damaged.'} You can start again, and nothing that was saved will be erased.`,
  buttons: [
    { label: 'Start empty', role: 'cancel' },
    { label: 'Use sample data', action: 'samplesConfirmed' },
  ],
});

export const saveFailure: StateOf<typeof StorageAlert> = {
  title: 'Your changes could not be saved',
  message: 'The browser’s storage may be full or switched off. Your next change tries again.',
  buttons: [{ label: 'OK' }],
};
