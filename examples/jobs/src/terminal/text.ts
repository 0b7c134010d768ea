import { stripVTControlCharacters } from 'node:util';

/** Text that cannot move the cursor, change colours or reorder what is around it. */
export function harmless(text: string): string {
  return text
    .replaceAll('\t', '  ')
    .replace(
      /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
      (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`,
    );
}

/** A line of a job's output, without the colours that it asked for. */
export function plainOutput(line: string): string {
  return harmless(stripVTControlCharacters(line));
}

export function duration(ms: number): string {
  const seconds = Math.round(Math.max(0, ms) / 100) / 10;
  if (seconds < 60) return `${seconds.toFixed(1)}s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes}m ${Math.floor(seconds % 60)}s`;
  return `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
}
