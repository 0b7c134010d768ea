import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

it('drives the feature, replays its log with a diff for each action, and exits', async () => {
  const { stdout, stderr } = await promisify(execFile)('npm', ['run', '-s', 'demo'], {
    cwd: new URL('..', import.meta.url),
    env: { ...process.env, NO_COLOR: '1' },
    shell: process.platform === 'win32',
  });
  const [run, replayed] = stdout.split('2. Replaying');
  expect(run).toContain('[ ] Buy oat milk   <- found');
  expect(run).toContain('[x] Walk the dog\n');
  expect(replayed).toMatch(/todos\.toggled[^]*-\s+done: false[^]*\+\s+done: true/);
  expect(replayed!.match(/searchAnswered/g)).toHaveLength(1);
  expect(replayed).toContain('npm run dev --prefix examples/todos');
  expect(stderr).toBe('');
});
