import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { UsageError } from './usage-error';

const MOST_BYTES = 2 ** 22;

/** Reads a file that was saved as UTF-8 or UTF-16. A guess at any other could run a wrong command. */
export async function readText(path: string): Promise<string> {
  const bytes = await buffer(createReadStream(path, { end: MOST_BYTES })).catch((error) => {
    const reason = error.code === 'ENOENT' ? 'there is no such file' : error.message;
    throw new UsageError(`Cannot read ${path}: ${reason}.`);
  });
  if (bytes.length > MOST_BYTES) throw new UsageError(`${path} is larger than 4 MB. Split it.`);

  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const fault = text.search(isValid(bytes, encoding) ? /\0/ : /[\0\uFFFD]/);
  if (fault < 0) return text;
  const line = text.slice(0, fault).split('\n').length;
  throw new UsageError(`${path}:${line}: this is not UTF-8 text. Save the file as UTF-8.`);
}

function encodingOf([first, second]: Buffer): string {
  if (second === 0 || (first === 0xff && second === 0xfe)) return 'utf-16le';
  return first === 0 || (first === 0xfe && second === 0xff) ? 'utf-16be' : 'utf-8';
}

function isValid(bytes: Buffer, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
