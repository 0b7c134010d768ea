import type { Plugin } from '@detent/core';
import { driverOf } from '@detent/core/internal';
import { lineText } from './line-text';
import { PackedLines } from './packed-lines';
import { type RecordedLine, type RecorderOptions, Recording, type Tape } from './recording';

/** A plugin that keeps an action log. */
export interface Recorder extends Plugin {
  /** The log so far, as JSON Lines. */
  text(): string;
}

/**
 * Keeps a store's whole action log in memory.
 *
 *     const tape = recorder();
 *     const store = createStore(App, { plugins: [tape] });
 *     const timeline = replay(App, parseLog(tape.text()));
 */
export function recorder(options: RecorderOptions = {}): Recorder {
  const sessions: PackedLines[] = [];
  return {
    attach(host) {
      let lines: PackedLines;
      return new Recording(driverOf(host), options, {
        begin(header) {
          sessions.push((lines = new PackedLines()));
          lines.push(header);
        },
        write: (line) => lines.push(line),
      });
    },
    text() {
      // React's StrictMode opens a store twice, which leaves a session with nothing in it.
      const used = sessions.filter((lines) => lines.length > 1);
      const kept = used.length ? used : sessions.slice(-1);
      return kept.map((lines) => Array.from(lines, lineText).join('')).join('');
    },
  };
}

/**
 * Hands each line of a store's action log to `write` as it happens, with its line break, and keeps
 * none of them.
 *
 *     createStore(App, { plugins: [recordTo((line) => socket.send(line))] });
 */
export function recordTo(write: (line: string) => void, options: RecorderOptions = {}): Plugin {
  // Stores that share this plugin take turns, each turn under its own header.
  let writer: Tape | undefined;
  return {
    attach(host) {
      const put = (line: RecordedLine): void => {
        // If this throws the session has a gap, so the next action begins another.
        writer = undefined;
        write(lineText(line));
        writer = tape;
      };
      const tape: Tape = {
        begin: put,
        write: (line) => void (writer === tape && put(line)),
        needsHeader: () => writer !== tape,
      };
      return new Recording(driverOf(host), options, tape);
    },
  };
}
