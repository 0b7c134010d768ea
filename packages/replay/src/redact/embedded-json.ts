import { decodeText, type Json } from '@detent/codec/internal';

/** The data in a text that is JSON, such as a request's body or saved state. */
export function embeddedJson(text: string): Json | undefined {
  // Only what has a key can have a named field.
  if (!/^\s*(\[\s*)*\{\s*"/.test(text)) return undefined;
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** The text in some bytes, if they are text. */
export function textOf(bytes: Uint8Array): string | undefined {
  try {
    return decodeText(bytes);
  } catch {
    return undefined;
  }
}
