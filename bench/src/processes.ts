import { execFileSync, fork, spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { benchPath, production } from './bundle';
import type { Lane } from './race';

const FLAGS = ['--expose-gc'];

/** The cores of a shared machine differ in speed. Does nothing without Linux's `taskset`. */
export function keepToOneCore(pid: number): void {
  spawnSync('taskset', ['--all-tasks', '--cpu-list', '--pid', '0', String(pid)]);
}

function bundled(entry: string): string {
  const outfile = benchPath(`.scratch/${entry.replace(/\W/g, '-')}.mjs`);
  buildSync({
    ...production,
    entryPoints: [benchPath(`src/${entry}.ts`)],
    outfile,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['jest-diff', 'fast-check'],
  });
  return outfile;
}

/** Bundles a worker. Each call of the result runs it in a fresh process, and parses what it printed. */
export function worker<Result>(entry: string): (...args: (string | number)[]) => Result {
  const file = bundled(entry);
  return (...args) =>
    JSON.parse(
      execFileSync(process.execPath, [...FLAGS, file, ...args.map(String)], { encoding: 'utf8' }),
    ) as Result;
}

/** Bundles a worker that answers messages. Each call of the result starts it in a fresh process. */
export function processLanes(entry: string): () => Promise<Lane> {
  const file = bundled(entry);
  return async () => {
    const child = fork(file, { execArgv: FLAGS });
    keepToOneCore(child.pid!);
    return {
      ask: (command) =>
        new Promise((resolve, reject) => {
          const fail = (): void => reject(new Error(`${entry} ended before it answered.`));
          child.once('exit', fail).once('message', (answer) => {
            child.off('exit', fail);
            resolve(answer);
          });
          child.send(command);
        }),
      close: async () => void child.kill(),
    };
  };
}
