import { action, dialog, type StateOf } from 'detent';

export const ConfirmEnd = dialog({ saveConfirmed: action(), discardConfirmed: action() });

export const confirmEnd: StateOf<typeof ConfirmEnd> = {
  title: 'End the meeting?',
  message: 'The timer is paused while you decide.',
  buttons: [
    { label: 'Resume', role: 'cancel' },
    { label: 'Discard', role: 'destructive', action: 'discardConfirmed' },
    { label: 'Save and end', action: 'saveConfirmed' },
  ],
};

export const SpeechAlert = dialog({ retryTapped: action() });

export type SpeechProblem = 'denied' | 'unsupported' | 'interrupted';

export const speechAlerts: Record<SpeechProblem, StateOf<typeof SpeechAlert>> = {
  denied: {
    title: 'Microphone access was denied',
    message:
      'The meeting goes on without a transcript. To get one next time, allow the microphone in this site’s settings.',
    buttons: [{ label: 'Continue' }],
  },
  unsupported: {
    title: 'This browser cannot transcribe speech',
    message: 'The meeting goes on without a transcript.',
    buttons: [{ label: 'Continue' }],
  },
  interrupted: {
    title: 'Transcription stopped',
    message: 'The meeting goes on, and what was said so far is kept.',
    buttons: [
      { label: 'Continue without', role: 'cancel' },
      { label: 'Try again', action: 'retryTapped' },
    ],
  },
};
