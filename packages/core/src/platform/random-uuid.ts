/** A version 4 UUID, from the best source of chance that there is. */
export function randomUuid(): string {
  // Browsers give `crypto.randomUUID` to secure pages only, and a phone on a dev server is not one.
  return globalThis.crypto?.randomUUID?.() ?? spell(randomBytes(16));
}

function randomBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  // Hermes has no `crypto`. An id has to be unique, and need not be hard to guess.
  return globalThis.crypto?.getRandomValues?.(bytes) ?? bytes.map(() => Math.random() * 256);
}

function spell(bytes: Uint8Array): string {
  bytes[6] = (bytes[6]! & 0x0f) | 0x40;
  bytes[8] = (bytes[8]! & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
