import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { benchPath } from '../bundle';
import { worker } from '../processes';
import { ratio, type Section } from '../report';
import { median } from '../timing';
import type { AppendsJob } from './appends-worker';

const COUNT = 20_000;
const LISTS = { Plain: 'a plain array', Held: 'a list held by `each`' };

const PRINT_CPU_TIME = `data:text/javascript,process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  process.stderr.write(' CPU ' + (user + system));
})`;

/** The CPU time of the whole of `detent view`, from its start to the written page. */
function view(list: string, log: string): number {
  const command = [benchPath('../packages/cli/detent.js'), 'view', log];
  // With the repository's paths, the command would compile Detent's sources beside the feature.
  const tsconfig = benchPath('.scratch/no-paths.json');
  writeFileSync(tsconfig, '{}');
  const options = {
    '--tsconfig': tsconfig,
    '--feature': `${benchPath('src/speed/appends-features.ts')}#${list}`,
    '--out': benchPath('.scratch/appends.html'),
  };
  const args = ['--import', PRINT_CPU_TIME, ...command, ...Object.entries(options).flat()];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const micros = / CPU (\d+)$/.exec(stderr)?.[1];
  if (status !== 0 || !micros) throw new Error(`detent view failed: ${stderr}`);
  return Number(micros);
}

/** A log whose every action appends to one list, against the copies that no store can avoid. */
export function appends(rounds: number): Section {
  const start = worker<{ micros: number }>('speed/appends-worker');
  const run = (job: AppendsJob, ...args: string[]): number => start(job, COUNT, ...args).micros;
  const typical = (measure: () => number): number =>
    median(Array.from({ length: rounds }, measure));

  const copying = typical(() => run('copy'));
  const targets = Object.entries(LISTS).flatMap(([list, described]) => {
    const log = benchPath(`.scratch/appends-${list}.jsonl`);
    run('record', list, log);
    const times = {
      replay: typical(() => run('replay', list, log)),
      view: typical(() => view(list, log)),
    };
    return Object.entries(times).map(([verb, time]) =>
      ratio(`${verb} 20,000 appends to ${described}`, time, copying, 'frozen copies', 3),
    );
  });
  return { targets };
}
