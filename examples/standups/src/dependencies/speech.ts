import { Clock, dependency } from 'detent';
import { scriptedSpeech } from './scripted-speech';
import { webSpeech } from './web-speech';

/** What is being said. Until one is final, each phrase is a better guess at the one before. */
export interface Phrase {
  text: string;
  isFinal: boolean;
}

export interface Speech {
  /**
   * Listens until the signal aborts. It fails with an Error named `NotAllowedError` if permission
   * is denied, and `NotSupportedError` if the browser has no speech recognition.
   */
  transcribe(signal: AbortSignal): AsyncIterable<Phrase>;
}

export const Speech = dependency<Speech>('Speech', {
  live: () => webSpeech,
  preview: (deps) => scriptedSpeech(deps.get(Clock)),
});
