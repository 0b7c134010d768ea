import type { Clock } from 'detent';
import type { Speech } from './speech';

const SCRIPT = [
  'Yesterday I finished the export and started on the import.',
  'Today I want to get the last two tests passing.',
  'I am waiting for a review, but nothing is blocking me.',
  'The release notes are ready if anyone wants to read them.',
  'That is all from me.',
];

/** Reads a script aloud, a word at a time, over and over. */
export function scriptedSpeech(clock: Clock): Speech {
  return {
    async *transcribe(signal) {
      while (!signal.aborted) {
        for (const sentence of SCRIPT) {
          const words = sentence.split(' ');
          for (let count = 1; count <= words.length; count++) {
            await clock.sleep(count === 1 ? 1000 : 250, signal);
            yield { text: words.slice(0, count).join(' '), isFinal: count === words.length };
          }
        }
      }
    },
  };
}
