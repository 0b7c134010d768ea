import { base64ToBinary, binaryToBase64 } from './base64';
import { fromCharCodes } from './unicode';

/** The binary types, by the names under which they are stored. */
export const BINARY_TYPE =
  /^(ArrayBuffer|DataView|Buffer|(Int|Uint)(8|16|32)Array|Uint8ClampedArray|Float(16|32|64)Array|Big(Int|Uint)64Array)$/;

export function bytesOf(value: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

export function toBase64(bytes: Uint8Array): string {
  return binaryToBase64(fromCharCodes(bytes));
}

/** Throws if the text is not Base64, or its length does not suit the type. */
export function fromBase64(type: string, text: string): unknown {
  const binary = base64ToBinary(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  if (type === 'ArrayBuffer') return bytes.buffer;
  if (type === 'Buffer') return typeof Buffer === 'function' ? Buffer.from(bytes.buffer) : bytes;
  const View = Reflect.get(globalThis, type) as new (buffer: ArrayBuffer) => unknown;
  return new View(bytes.buffer);
}
