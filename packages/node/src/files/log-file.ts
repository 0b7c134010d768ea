import { isUtf8 } from 'node:buffer';
import * as fs from 'node:fs';
import { dirname } from 'node:path';

const LINE_FEED = 0x0a;

/** A file that lines are added to. Each is with the system before `append` returns. */
export class LogFile {
  private file: number | undefined;

  constructor(private readonly path: string) {}

  append(line: string): void {
    try {
      if (this.file === undefined) {
        fs.mkdirSync(dirname(this.path), { recursive: true });
        this.file = fs.openSync(this.path, 'a+');
        startLine(this.file);
      }
      fs.writeFileSync(this.file, line);
    } catch (cause) {
      // A part of the line may be there, which opening the file again puts right.
      this.close();
      const message = `The log ${this.path} cannot be written: ${(cause as Error).message}`;
      throw Object.assign(new Error(message, { cause }), { code: 'log-unwritable' });
    }
  }

  close(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) fs.closeSync(file);
  }
}

/** Ends a last line that was cut off, so that what follows is on a line of its own. */
function startLine(file: number): void {
  const stats = fs.fstatSync(file);
  const { size } = stats;
  if (!stats.isFile() || !size) return;

  const head = readAt(file, 0, 4);
  if (head.includes(0) || head[0]! >= 0xfe || head[0] === 0x1f) {
    throw new Error('it is compressed, or not UTF-8. Save it as UTF-8, or choose another file.');
  }
  const tail = readAt(file, Math.max(0, size - 4), 4);
  if (tail.at(-1) === LINE_FEED) return;
  // Half a character in the middle of the file would make all of it unreadable as text.
  const half = halfCharacterLength(tail);
  if (half) fs.ftruncateSync(file, size - half);
  fs.writeSync(file, '\n');
}

function halfCharacterLength(tail: Buffer): number {
  const start = tail.findLastIndex((byte) => byte >> 6 !== 0b10);
  const character = tail.subarray(start);
  return start < 0 || isUtf8(character) ? 0 : character.length;
}

function readAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, fs.readSync(file, bytes, 0, length, position));
}
