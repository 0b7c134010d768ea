/** A figure, and the most that it may be. */
export interface Target {
  readonly work: string;
  readonly measured: string;
  readonly figure: number;
  readonly limit: number;
  readonly unit: string;
}

export interface Section {
  readonly targets: readonly Target[];
  /** Markdown with the figures behind the targets. */
  readonly details?: string;
  /** An SVG document. */
  readonly chart?: string;
}

const digits = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });

export function duration(micros: number): string {
  return micros < 1000 ? `${digits(micros)} µs` : `${digits(micros / 1000)} ms`;
}

/** A target on the ratio of two times. */
export function ratio(
  work: string,
  ours: number,
  theirs: number,
  whose: string,
  limit: number,
): Target {
  return {
    work,
    measured: `${duration(ours)}; ${whose} ${duration(theirs)}`,
    figure: ours / theirs,
    limit,
    unit: '×',
  };
}

export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]!.map((_, column) =>
    Math.max(3, ...rows.map((row) => row[column]!.length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`;
  return [rows[0]!, widths.map((width) => '-'.repeat(width)), ...rows.slice(1)]
    .map(line)
    .join('\n');
}

export function targetTable(targets: readonly Target[]): string {
  return table([
    ['work', 'measured', 'figure', 'at most', 'result'],
    ...targets.map(({ work, measured, figure, limit, unit }) => [
      work,
      measured,
      digits(figure) + unit,
      digits(limit) + unit,
      figure <= limit ? 'met' : '**missed**',
    ]),
  ]);
}

/** The tables for a user: what was measured, with no word of targets. */
export function figures(sections: readonly Section[]): string[] {
  const others = sections
    .flatMap(({ targets, details }) => (details ? [] : targets))
    .map(({ work, measured, figure, unit }) => [work, measured, digits(figure) + unit]);
  return [
    ...sections.flatMap(({ details }) => details ?? []),
    ...(others.length ? [table([['other work', 'measured', 'ratio'], ...others])] : []),
  ];
}
