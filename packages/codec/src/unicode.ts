export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Gives a function that keeps a byte-order mark, and throws on bytes that spell no character. */
export function decoderFor(encoding: Encoding): (bytes: Uint8Array) => string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    return (bytes) => decoder.decode(bytes);
  } catch {
    // Jest's jsdom and Hermes have no TextDecoder, and some polyfills know only UTF-8.
    return encoding === 'utf-8' ? fromUtf8 : (bytes) => fromUtf16(bytes, encoding === 'utf-16le');
  }
}

export function toUtf8(text: string): Uint8Array {
  if (typeof TextEncoder === 'function') return new TextEncoder().encode(text);
  const spelled = encodeURIComponent(text).match(/%..|[^]/g) ?? [];
  return Uint8Array.from(spelled, (byte) =>
    byte[1] ? parseInt(byte.slice(1), 16) : byte.charCodeAt(0),
  );
}

export function fromCharCodes(codes: Uint8Array | Uint16Array): string {
  let text = '';
  // In pieces, because the number of a call's arguments is limited.
  for (let at = 0; at < codes.length; at += 4096) {
    text += String.fromCharCode(...codes.subarray(at, at + 4096));
  }
  return text;
}

/** The language's one strict reader of UTF-8 is the one for URLs. */
function fromUtf8(bytes: Uint8Array): string {
  const escape = (byte: string): string => `%${byte.charCodeAt(0).toString(16)}`;
  return decodeURIComponent(fromCharCodes(bytes).replace(/[%\x80-\xff]/g, escape));
}

function fromUtf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = new Uint16Array(Math.ceil(bytes.length / 2));
  const text = fromCharCodes(units.map((_, at) => view.getUint16(2 * at, isLittleEndian)));
  // It throws on half of a surrogate pair.
  encodeURI(text);
  return text;
}
