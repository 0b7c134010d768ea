import { Console } from 'node:console';
import { Writable } from 'node:stream';

// All output goes through this file, because a log is somebody else's text.

/** Control characters other than the line break, and those that reorder or split a line. */
const UNSAFE = /[^\P{Cc}\n]|[\p{Bidi_Control}\u2028\u2029]/gu;
const ERASE_LINE = '\r\x1b[K';
const BATCH = 64 * 1024;

let pending = '';
let status = '';

/** Spells unsafe characters as `\u001b`, which within a JSON string means just the same. */
export function harmless(text: string): string {
  return text.replace(
    UNSAFE,
    (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Writes a line of the command's result, to standard output. */
export function print(text: string): void {
  pending += `${harmless(text)}\n`;
  if (pending.length > BATCH) flush();
}

/** Writes a line that is no part of the result, to standard error. */
export function printAside(text: string): void {
  flush();
  showStatus('');
  process.stderr.write(`${harmless(text)}\n`);
}

/** Shows one line that the next replaces, on a terminal only. An empty one clears it. */
export function showStatus(text: string): void {
  if (!canShowStatus() || text === status) return;
  status = text;
  process.stderr.write(ERASE_LINE + harmless(text).slice(0, (process.stderr.columns || 80) - 1));
}

export function canShowStatus(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== 'dumb';
}

function flush(): void {
  if (!pending) return;
  if (process.stdout.isTTY) showStatus('');
  process.stdout.write(pending);
  pending = '';
}

/** Resolves when all that was printed has been taken, so that a slow reader bounds the memory. */
export async function drainOutput(): Promise<void> {
  flush();
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength) await new Promise((resolve) => stream.write('', resolve));
  }
}

export async function closeOutput(): Promise<void> {
  showStatus('');
  await drainOutput();
}

export function guardOutput(): void {
  // What the user's code logs must not get into the result, nor carry a log's text past the guard.
  const aside = new Writable({
    write(chunk: Buffer, _encoding, done) {
      printAside(chunk.toString().replace(/\n$/, ''));
      done();
    },
  });
  Object.assign(console, new Console(aside));

  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough.
    if (error.code === 'EPIPE') process.exit(0);
    process.stderr.write(`detent: Cannot write the output: ${harmless(error.message)}\n`);
    process.exit(2);
  });
}
