import { checksumText } from '../checksum';
import { MAX_ENTRY_LENGTH } from '../log/entry';
import type { RecordedLine } from './recording';

const TOO_LONG = {
  state: undefined,
  payload: undefined,
  reads: undefined,
  args: undefined,
  value: undefined,
  threw: undefined,
  lost: `it is longer than the limit of ${MAX_ENTRY_LENGTH / 1024 / 1024} MiB for one entry.`,
};

/** A line of a log, with its line break. It is never one that the parser would refuse. */
export function lineText(line: RecordedLine): string {
  const check = 'sum' in line && line.sum !== undefined ? checksumText(line.sum) : undefined;
  const stored = { ...line, sum: undefined, check };
  const text = JSON.stringify(stored);
  return `${text.length > MAX_ENTRY_LENGTH ? JSON.stringify({ ...stored, ...TOO_LONG }) : text}\n`;
}
