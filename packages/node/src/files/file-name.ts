import { createHash } from 'node:crypto';

// With its suffixes, and those of a temporary file, a name stays within the usual 255 bytes.
const LONGEST = 180;
// All but letters, digits and `_.-`; a dot that would hide the file; a Windows device's name.
const UNSAFE = /[^\w.-]|^\.|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./gi;

/** The file for a key. It is one plain name on any system, and a stored format: never change it. */
export function fileName(key: string): string {
  const bytes = Buffer.from(key);
  const name = bytes
    .toString('latin1')
    .replace(UNSAFE, (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`);
  if (name.length <= LONGEST) return `${name}.json`;
  const digest = createHash('sha256').update(bytes).digest('hex');
  return `${name.slice(0, 100)}~${digest}.json`;
}
