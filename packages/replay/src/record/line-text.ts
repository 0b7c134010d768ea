import { checksumText } from '../checksum';
import { MAX_ENTRY_LENGTH } from '../log/entry';
import type { Redactor } from '../redact/redactor';
import type { RecordedLine } from './recording';

const TOO_LONG = {
  state: undefined,
  shared: undefined,
  payload: undefined,
  reads: undefined,
  args: undefined,
  value: undefined,
  threw: undefined,
  lost: `it is longer than the limit of ${MAX_ENTRY_LENGTH / 1024 / 1024} MiB for one entry.`,
};

/** The lines as they may leave the process. */
export function logText(lines: readonly RecordedLine[], redactor: Redactor | undefined): string {
  return (redactor?.blankLines(lines) ?? lines).map(lineText).join('');
}

/** A line of a log, with its line break. It is never one that the parser would refuse. */
export function lineText(line: RecordedLine): string {
  const check = 'sum' in line && line.sum !== undefined ? checksumText(line.sum) : undefined;
  const stored = { ...line, sum: undefined, check };
  const text = JSON.stringify(stored);
  return `${text.length > MAX_ENTRY_LENGTH ? JSON.stringify({ ...stored, ...TOO_LONG }) : text}\n`;
}
