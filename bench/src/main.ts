import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchPath } from './bundle';
import { lists } from './lists/lists';
import { memory } from './memory/memory';
import { react } from './react/react';
import { figures, type Section, targetTable } from './report';
import { size } from './size/size';
import { appends } from './speed/appends';
import { own } from './speed/own';
import { peers } from './speed/peers';
import { sharing } from './speed/sharing';
import { types } from './types/types';

const sections: Record<string, (rounds: number) => Section | Promise<Section>> = {
  lists,
  peers,
  react,
  own,
  sharing,
  // Each measure takes seconds, and varies little.
  appends: (rounds) => appends(Math.ceil(rounds / 3)),
  memory,
  size,
  types,
};
const USAGE = `Usage: npm run bench -- [${Object.keys(sections).join(' | ')}]... [--rounds N] [--write]
--write, with no section named, puts the figures and the chart into docs/performance.md.`;

const { values, positionals } = parseArgs({
  options: {
    rounds: { type: 'string', default: '3' },
    write: { type: 'boolean' },
    help: { type: 'boolean' },
  },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const misused =
  !(Number.isInteger(rounds) && rounds > 0) ||
  positionals.some((name) => !Object.hasOwn(sections, name) || values.write);
if (values.help || misused) {
  console.log(USAGE);
  process.exit(misused ? 2 : 0);
}

const results: Section[] = [];
for (const name of positionals.length ? positionals : Object.keys(sections)) {
  process.stderr.write(`Measuring: ${name}`);
  const start = performance.now();
  results.push(await sections[name]!(rounds));
  console.error(` (${Math.round((performance.now() - start) / 1000)} s)`);
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count > 1 ? 's' : ''}`;
const report = [
  ...figures(results),
  `Node ${process.versions.node} on ${counted(availableParallelism(), 'core')} of ${cpus()[0]?.model.trim()}; ${counted(rounds, 'round')}.`,
].join('\n\n');
console.log(`\n${report}\n\n${targetTable(results.flatMap(({ targets }) => targets))}`);

if (values.write) {
  const page = benchPath('../docs/performance.md');
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(
      /(?<=<!-- figures -->)[^]*(?=<!-- end of figures -->)/,
      () => `\n\n${report}\n\n`,
    ),
  );
  for (const { chart } of results)
    if (chart) writeFileSync(benchPath('../docs/images/cost-by-rows.svg'), chart);
}
