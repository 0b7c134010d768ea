import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { newFolder, patiently, startNode } from '../../../packages/node/test/fixtures/program';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** A folder with a file of jobs in it. */
function project(...lines) {
  const cwd = newFolder();
  const write = (name, text = '') => writeFileSync(join(cwd, name), text);
  const read = (name) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : '');
  const words = (name) => read(name).split(/\s+/).filter(Boolean);
  write('list', lines.join('\n'));
  return {
    cwd,
    write,
    read,
    words,
    start: (...args) => startNode([here('../run-jobs.js'), 'list', ...args], { cwd }),
    has: (name, count) => patiently(() => expect(words(name)).toHaveLength(count)),
  };
}

const until = (file) => `until [ -e ${file} ]; do sleep 0.05; done`;
/** Starts a grandchild that ignores SIGTERM, and notes its pid. */
const stubborn = `sh -c 'trap "" TERM; echo $$ >> pids; exec sleep 600' & wait`;
const timeless = (text) => text.replace(/(?<!in )\b\d+\.\ds/g, 'T');

function isRunning(pid) {
  const stat = `/proc/${pid}/stat`;
  // A container may have nobody to collect a zombie.
  if (existsSync('/proc/self')) return existsSync(stat) && !/\) Z/.test(readFileSync(stat, 'utf8'));
  return spawnSync('kill', ['-0', pid]).status === 0;
}
const allEnd = (pids) => patiently(() => expect(pids.filter(isRunning)).toEqual([]));

it('runs N at a time', async () => {
  const job = (name) => `echo ${name} >> started; ${until(`go-${name}`)}`;
  const { start, write, words, has } = project(...['a', 'b', 'c', 'd'].map(job));
  const run = start('--jobs', '2');
  await has('started', 2);
  write('go-b');
  await has('started', 3);
  expect(words('started').sort()).toEqual(['a', 'b', 'c']);
  for (const name of ['a', 'c', 'd']) write(`go-${name}`);
  const { code, stdout } = await run.ended;
  const steps = stdout.match(/^(start|ok)/gm);
  expect([code, steps.slice(0, 4)]).toEqual([0, ['start', 'start', 'ok', 'start']]);
});

it('retries with back-off, prints plain lines, and writes a log that replays', async () => {
  const { cwd, start, read } = project(
    `flaky: printf '\\033[2Jtry %s\\n' $JOB_ATTEMPT >&2; exit 3`,
  );
  const { code, stdout, stderr } = await start('--retries=2', '--backoff=200ms').ended;
  expect([code, stderr]).toEqual([1, '']);
  expect(timeless(stdout).split('\n')).toEqual([
    'start flaky',
    'retry flaky in 0.2s (exit code 3 after T, attempt 1 of 3)',
    'start flaky',
    'retry flaky in 0.4s (exit code 3 after T, attempt 2 of 3)',
    'start flaky',
    'FAIL  flaky (exit code 3 after T, attempt 3 of 3)',
    '      | try 3',
    '0 succeeded, 1 failed. Output is in .jobs/list/output',
    'Run the same command again to go on with the rest.',
    '',
  ]);
  expect(read('.jobs/list/output/1-flaky.2.txt')).toBe('\x1b[2Jtry 2\n');

  const { ended } = startNode(
    [
      here('../../../packages/cli/detent.js'),
      ...['replay', '.jobs/list/log.jsonl', '--json'],
      ...['--feature', `${here('../src/features/batch.ts')}#Batch`],
    ],
    { cwd },
  );
  const [job] = JSON.parse((await ended).stdout).jobs;
  expect(job).toMatchObject({ status: 'failed', attempt: 3 });
  expect(
    job.startedAt - Date.parse(JSON.parse(read('.jobs/list/log.jsonl').split('\n')[0]).started),
  ).toBeGreaterThan(590);
});

it('ends the whole process group on a time-out', async () => {
  // Retries cover a machine that is too slow to start the grandchild in time.
  const { start, words } = project(`[ -s pids ] || { ${stubborn}; }`);
  const { stdout } = await start('--timeout=500ms', '--retries=50', '--backoff=0').ended;
  expect(stdout).toContain('(timed out after');
  expect(words('pids')).toHaveLength(1);
  await allEnd(words('pids'));
});

it('ends what a finished job left in the background', async () => {
  const { start, words } = project('sleep 600 & echo $! > pids');
  expect([(await start().ended).code, words('pids').length]).toEqual([0, 1]);
  await allEnd(words('pids'));
});

it('lets jobs clean up on Ctrl-C, and resumes', async () => {
  const { start, write, words, has } = project(
    'a: echo a >> ran',
    `b: trap 'echo b > cleaned; exit 0' TERM; echo b >> ran; ${until('go')}`,
    'c: echo c >> ran',
  );
  const run = start('-j1');
  await has('ran', 2);
  run.child.kill('SIGINT');
  const { code, stdout } = await run.ended;
  expect([code, words('cleaned')]).toEqual([130, ['b']]);
  expect(stdout).toContain('stop  b\n1 succeeded, 2 left.');

  write('go');
  expect((await start('-j1').ended).stdout).toContain('2 succeeded, 1 done earlier.');
  expect(words('ran')).toEqual(['a', 'b', 'b', 'c']);
});

it('kills its jobs at a second Ctrl-C', async () => {
  const { start, words, has } = project(`trap 'echo 1 > told' TERM; ${stubborn}; wait`);
  const run = start();
  await has('pids', 1);
  run.child.kill('SIGINT');
  await has('told', 1);
  run.child.kill('SIGINT');
  expect((await run.ended).code).toBe(130);
  await allEnd(words('pids'));
});

it('takes its jobs with it on kill -9, and resumes with no finished job lost', async () => {
  const names = Array.from({ length: 40 }, (_, at) => `job${at}`);
  const { start, write, words, has } = project(
    `long: [ -e go ] || { ${stubborn}; }`,
    ...names.map((name) => `${name}: echo ${name} >> ran; sleep 0.02`),
  );
  const first = start('-j3');
  await has('pids', 1);
  await first.printed('ok    job9');
  first.child.kill('SIGKILL');
  const reported = (await first.ended).stdout.match(/(?<=^ok +)\w+/gm);
  await allEnd(words('pids'));

  write('go');
  expect((await start('-j3').ended).code).toBe(0);
  const ran = words('ran');
  expect(new Set(ran)).toEqual(new Set(names));
  expect(ran.filter((name) => reported.includes(name))).toHaveLength(reported.length);
  expect(ran.length).toBeLessThanOrEqual(names.length + 2);
});

it('refuses to run beside itself', async () => {
  const { start, write } = project(until('go'));
  const first = start();
  await first.printed('start');
  const { code, stderr } = await start().ended;
  expect([code, stderr]).toEqual([2, expect.stringContaining(`process ${first.child.pid} is`)]);
  write('go');
  expect((await first.ended).code).toBe(0);
});

it('stops at damaged progress, and keeps a copy of it with --fresh', async () => {
  const { cwd, start, write, read } = project('true');
  mkdirSync(join(cwd, '.jobs/list'), { recursive: true });
  write('.jobs/list/progress.json', '{oops');
  const { code, stderr } = await start().ended;
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^run-jobs: .*damaged.*--fresh.*\n$/)]);
  expect((await start('--fresh').ended).code).toBe(0);
  expect(read('.jobs/list/progress.backup.json')).toBe('{oops');
  expect((await start('--dry-run').ended).stdout).toBe('done  true\n');
});

it('explains itself', async () => {
  const { code, stdout } = await project().start('--help').ended;
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^Usage: run-jobs FILE/)]);
});
