import { beforeAll, describe, expect, it } from 'vitest';
import { inRepository, makeTestProject } from './to-test-project';

const project = makeTestProject(
  {
    list: [
      'quick: true',
      'flaky [retries=2]: echo "attempt $JOB_ATTEMPT"; test "$JOB_ATTEMPT" -ge 2',
      'stuck [timeout=300ms]: sleep 60',
      'last: true',
    ].join('\n'),
  },
  'jobs',
);

const faults = [
  ['a wrong change', 'state.attempt += 1', 'state.attempt += 2', /not what the test expects/],
  ['a lost effect', 'return stop(state.id);', '', /expected undefined to deeply equal \[ 3 \]/],
  ['a wrong argument', '{ id, name, command, attempt }', '{ id, name, attempt }', /deeply equal/],
] as const;

describe('a test of two real runs of examples/jobs', () => {
  let result, outcomes;
  beforeAll(() => {
    const args = [inRepository('examples/jobs/run-jobs.js'), 'list', '--jobs=2', '--backoff=100ms'];
    // The second run has only the job that timed out left to do.
    expect([project.node(args).status, project.node(args).status]).toEqual([1, 1]);
    result = project.detent(
      'to-test .jobs/list/log.jsonl --feature src/features/batch.ts --out test/run.test.ts',
    );
    for (const [fault, from, to] of faults) {
      project.copyWithEdit(fault, 'test/run.test.ts', 'src/features/job.ts', from, to);
    }
    outcomes = project.vitestByFile();
  });

  it('runs the real effects, and passes', () => {
    expect(result.stderr).toMatch(/^Wrote test\/run.test.ts: 2 tests of \d+ actions.\n$/);
    const code = project.read('test/run.test.ts');
    expect(code).toContain("import { Shell } from '../src/features/shell';");
    expect(code).toContain('await store.receive(Batch.actions.jobs(3).timedOut()');
    expect(outcomes['test/run.test.ts']).toEqual(['passed', 'passed']);
  });

  it('type-checks', () => {
    expect(project.typeErrors('test/run.test.ts')).toBe('');
  });

  it.each(faults)('fails on %s in a reducer', (fault, _from, _to, message) => {
    const [outcome] = outcomes[`${fault}/test/run.test.ts`];
    expect(outcome).toMatch(message);
  });
});
