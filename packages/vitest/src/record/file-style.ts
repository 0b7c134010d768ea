import type { CodeStyle } from '@detent/print/internal';
import type { Place } from './syntax';

export interface FileStyle extends CodeStyle {
  newline: string;
}

function commonest<T>(values: T[], fallback: T): T {
  const counts = new Map([[fallback, 0]]);
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** How the file is formatted, so that what is written looks like what is there. */
export function styleOf(text: string, places: Place[]): FileStyle {
  const sources = (type: string): string[] =>
    places
      .filter(({ node }) => node.type === type)
      .map(({ node }) => text.slice(node.start!, node.end!));
  const lines = text.split(/\r\n?|\n/).filter((line) => /^\s*[^\s*]/.test(line));
  const margins = lines.map((line) => /^[ \t]*/.exec(line)![0]);
  const steps = margins.flatMap((margin, index) => {
    const outer = margins[index - 1] ?? '';
    return margin.length > outer.length ? [margin.slice(outer.length)] : [];
  });
  return {
    quote: commonest(
      sources('StringLiteral').map((source) => (source[0] === '"' ? '"' : "'")),
      "'",
    ),
    semicolon: commonest(
      sources('ExpressionStatement').map((source) => (source.endsWith(';') ? ';' : '')),
      ';',
    ),
    indent: commonest(steps, '  '),
    newline: commonest(text.match(/\r\n?|\n/g) ?? [], '\n'),
    width: lines.some((line) => line.length > 80) ? 100 : 80,
  };
}
