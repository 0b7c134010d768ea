import { decoderFor, type Encoding } from './unicode';

/** Turns bytes into text a piece at a time. A character may be split between pieces. */
export interface TextStream {
  push(bytes: Uint8Array): string;
  /** The rest of the text. A character that was cut off at the very end comes out as U+FFFD. */
  end(): string;
}

/**
 * Reads a JSON file as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order
 * mark. Anything else throws an Error with the code `not-text` and a `line`.
 */
export function decodeText(input: string | Uint8Array | ArrayBuffer): string {
  if (typeof input === 'string') return input.replace(/^\uFEFF/, '');
  const stream = textStream();
  return stream.push(ArrayBuffer.isView(input) ? input : new Uint8Array(input)) + stream.end();
}

/** `decodeText` for input that arrives in pieces. */
export function textStream(): TextStream {
  let encoding: Encoding | undefined;
  let held = new Uint8Array();
  let line = 1;
  let atStart = true;

  function read(piece: Uint8Array, last: boolean): string {
    let bytes = piece;
    if (held.length) {
      bytes = new Uint8Array(held.length + piece.length);
      bytes.set(held);
      bytes.set(piece, held.length);
    }
    if (last || bytes.length >= 4) encoding ??= detectEncoding(bytes);
    // Whole characters only, so that a failure can be traced within this piece.
    const whole = encoding ? bytes.length - unfinishedBytes(bytes, encoding) : 0;
    held = new Uint8Array(bytes.subarray(whole));
    if (!encoding) return '';

    let text = decodeStrictly(bytes.subarray(0, whole), encoding);
    if (text === undefined) {
      throw notText(
        line + countLineBreaks(readablePrefix(bytes, encoding)),
        `has bytes that are not ${encoding === 'utf-8' ? 'UTF-8' : 'UTF-16'}`,
      );
    }
    if (atStart && text) {
      atStart = false;
      text = decodeText(text);
    }
    line += countLineBreaks(text);
    return last && held.length ? `${text}\uFFFD` : text;
  }

  return { push: (bytes) => read(bytes, false), end: () => read(new Uint8Array(), true) };
}

/** JSON starts with an ASCII character, so without a mark the zero bytes give UTF-16 away. */
function detectEncoding([a, b, c, d]: Uint8Array): Encoding {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) throw notText(1, 'is UTF-32 or binary data');
  if (b === 0 || (a === 0xff && b === 0xfe)) return 'utf-16le';
  return a === 0 || (a === 0xfe && b === 0xff) ? 'utf-16be' : 'utf-8';
}

function unfinishedBytes(bytes: Uint8Array, encoding: Encoding): number {
  const fromEnd = (count: number): number => bytes[bytes.length - count] ?? 0;
  if (encoding !== 'utf-8') {
    const odd = bytes.length % 2;
    const opensPair = fromEnd(odd + (encoding === 'utf-16le' ? 1 : 2)) >> 2 === 0x36;
    return odd + (opensPair ? 2 : 0);
  }
  for (let count = 1; count <= 3; count++) {
    const byte = fromEnd(count);
    // The leading ones of a first byte give the length of its character.
    if (byte >> 6 !== 2) return byte < 0xf5 && Math.clz32(~byte << 24) > count ? count : 0;
  }
  return 0;
}

/** With `stream`, a character that is cut off at the end is left out, and is no failure. */
function decodeStrictly(bytes: Uint8Array, encoding: Encoding, stream = false): string | undefined {
  const whole = stream ? bytes.subarray(0, bytes.length - unfinishedBytes(bytes, encoding)) : bytes;
  const decode = decoderFor(encoding);
  try {
    return decode(whole);
  } catch {
    return undefined;
  }
}

/** The text before the first bad byte, found by halving. */
function readablePrefix(bytes: Uint8Array, encoding: Encoding): string {
  let text = '';
  for (let good = 0, bad = bytes.length; bad - good > 1;) {
    const middle = (good + bad) >>> 1;
    const longer = decodeStrictly(bytes.subarray(0, middle), encoding, true);
    if (longer === undefined) bad = middle;
    else [good, text] = [middle, longer];
  }
  return text;
}

function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function notText(line: number, problem: string): Error {
  return Object.assign(new Error(`Line ${line} ${problem}. Save the file as UTF-8.`), {
    code: 'not-text',
    line,
  });
}
