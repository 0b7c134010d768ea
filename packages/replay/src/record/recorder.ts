import type { Plugin } from '@detent/core';
import { driverOf } from '@detent/core/internal';
import { Redactor } from '../redact/redactor';
import { lineText, logText } from './line-text';
import { PackedLines } from './packed-lines';
import { type RecordedLine, type RecorderOptions, Recording, type Tape } from './recording';

/** A plugin that keeps an action log. */
export interface Recorder extends Plugin {
  /** The log so far, as JSON Lines. */
  text(): string;
}

/** The most events that wait for the next action. */
const MOST_HELD = 1000;

/**
 * Keeps a store's whole action log in memory.
 *
 *     const tape = recorder();
 *     const store = createStore(App, { plugins: [tape] });
 *     const timeline = replay(App, parseLog(tape.text()));
 */
export function recorder(options: RecorderOptions = {}): Recorder {
  const sessions: PackedLines[] = [];
  const redactor = Redactor.for(options);
  return {
    attach(host) {
      let lines: PackedLines;
      const tape: Tape = {
        redactor,
        begin(header) {
          sessions.push((lines = new PackedLines()));
          lines.push(header);
        },
        write: (line) => lines.push(line),
      };
      return new Recording(driverOf(host), options, tape);
    },
    text() {
      // React's StrictMode opens a store twice, which leaves a session with nothing in it.
      const used = sessions.filter((lines) => lines.length > 1);
      const kept = used.length ? used : sessions.slice(-1);
      return logText(
        kept.flatMap((lines) => [...lines]),
        redactor,
      );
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
      const redactor = Redactor.for(options);
      /** An answer is often known to be secret only once the next action has put it in a field. */
      const held: RecordedLine[] = [];

      function put(lines: RecordedLine[]): void {
        // If this throws the session has a gap, so the next action begins another.
        writer = undefined;
        for (const line of redactor?.blankLines(lines) ?? lines) write(lineText(line));
        writer = tape;
      }
      function flush(): void {
        const lines = held.splice(0);
        if (writer === tape && lines.length) put(lines);
      }
      const tape: Tape = {
        redactor,
        begin(header) {
          writer?.flush!();
          held.length = 0;
          put([header]);
        },
        write(line) {
          held.push(line);
          if (!redactor || !('event' in line) || held.length > MOST_HELD) flush();
        },
        flush,
        held: () => held,
        needsHeader: () => writer !== tape,
      };
      return new Recording(driverOf(host), options, tape);
    },
  };
}
