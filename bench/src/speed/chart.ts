import { duration } from '../report';

export interface Series {
  readonly name: string;
  readonly points: readonly { readonly rows: number; readonly micros: number }[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 380, 70, 130, 44, 50];
const COLOURS = ['#d1495b', '#6f42c1', '#8a6a1f', '#2b7a78', '#1f6fb2'];
const LABEL_GAP = 15;

/** Time against rows, on logarithmic axes, as an SVG document. */
export function chart(title: string, series: readonly Series[]): string {
  const points = series.flatMap((each) => each.points);
  const scale = (values: number[], from: number, to: number) => {
    const low = Math.floor(Math.log10(Math.min(...values)));
    const high = Math.ceil(Math.log10(Math.max(...values)));
    return {
      marks: Array.from({ length: high - low + 1 }, (_, power) => 10 ** (low + power)),
      at: (value: number) =>
        Math.round(from + ((Math.log10(value) - low) / (high - low)) * (to - from)),
    };
  };
  const x = scale(
    points.map(({ rows }) => rows),
    LEFT,
    WIDTH - RIGHT,
  );
  const y = scale(
    points.map(({ micros }) => micros),
    HEIGHT - BOTTOM,
    TOP,
  );

  let lastLabel = -Infinity;
  const lines = series
    .map((each, at) => ({ ...each, colour: COLOURS[at], end: y.at(each.points.at(-1)!.micros) }))
    .sort((a, b) => a.end - b.end)
    .flatMap(({ name, points, colour, end }) => {
      lastLabel = Math.max(end + 4, lastLabel + LABEL_GAP);
      const path = points.map(({ rows, micros }) => `${x.at(rows)},${y.at(micros)}`).join(' ');
      return [
        `<polyline points="${path}" fill="none" stroke="${colour}" stroke-width="${name === 'Detent' ? 4 : 2}"/>`,
        `<text x="${WIDTH - RIGHT + 8}" y="${lastLabel}" fill="${colour}">${name}</text>`,
      ];
    });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#333">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${LEFT}" y="24" font-size="15" font-weight="bold">${title}</text>`,
    ...y.marks.flatMap((mark) => [
      `<path d="M${LEFT} ${y.at(mark)}H${WIDTH - RIGHT}" stroke="#ddd"/>`,
      `<text x="${LEFT - 8}" y="${y.at(mark) + 4}" text-anchor="end">${duration(mark)}</text>`,
    ]),
    ...x.marks.map(
      (mark) =>
        `<text x="${x.at(mark)}" y="${HEIGHT - BOTTOM + 22}" text-anchor="middle">${mark.toLocaleString('en')} rows</text>`,
    ),
    ...lines,
    '</svg>\n',
  ].join('\n');
}
