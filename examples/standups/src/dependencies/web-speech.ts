import { events } from 'detent';
import type { Phrase, Speech } from './speech';

// The part of the Web Speech API that is used here. TypeScript's DOM types do not have it yet.
interface Recognizer {
  continuous: boolean;
  interimResults: boolean;
  lang: string;
  onresult: (event: { resultIndex: number; results: SpeechRecognitionResultList }) => void;
  onerror: (event: { error: string }) => void;
  onend: () => void;
  start(): void;
  abort(): void;
}

declare global {
  var SpeechRecognition: (new () => Recognizer) | undefined;
  var webkitSpeechRecognition: (new () => Recognizer) | undefined;
}

const DENIALS = ['not-allowed', 'service-not-allowed'];

const speechError = (name: string, message: string): Error =>
  Object.assign(new Error(message), { name });

export const webSpeech: Speech = {
  transcribe: (signal) =>
    events<Phrase>((emit, _end, fail) => {
      const Recognition = globalThis.SpeechRecognition ?? globalThis.webkitSpeechRecognition;
      if (!Recognition) return fail(speechError('NotSupportedError', 'No speech recognition'));

      const recognizer = new Recognition();
      let guess = '';
      recognizer.continuous = true;
      recognizer.interimResults = true;
      recognizer.lang = navigator.language;

      recognizer.onresult = ({ resultIndex, results }) => {
        guess = '';
        for (const result of Array.from(results).slice(resultIndex)) {
          const text = result[0]?.transcript ?? '';
          if (result.isFinal) emit({ text: text.trim(), isFinal: true });
          else guess += text;
        }
        if (guess) emit({ text: guess.trim(), isFinal: false });
      };
      recognizer.onerror = ({ error }) => {
        if (error === 'no-speech') return;
        fail(speechError(DENIALS.includes(error) ? 'NotAllowedError' : 'Error', error));
      };
      // Browsers stop listening after a silence, and a meeting has many.
      recognizer.onend = () => {
        if (guess) emit({ text: guess.trim(), isFinal: true });
        guess = '';
        recognizer.start();
      };

      recognizer.start();
      return () => {
        recognizer.onend = () => {};
        recognizer.abort();
      };
    }, signal),
};
