import { expect, it } from 'vitest';
import { libraryNames, loadLibrary } from '../src/libraries/load';
import { assertAgreement } from '../src/speed/comparison';
import { workloads } from '../src/speed/workloads';

it.each(Object.entries(workloads))(
  'has every library do the same work for %s',
  async (_, workload) => {
    const runs = [];
    for (const name of libraryNames) {
      const heard = [];
      const run = workload(await loadLibrary(name), 20, (value) => heard.push(value));
      for (let left = 30; left--;) run.operation();
      runs.push({ heard, state: JSON.stringify(run.state()) });
    }
    expect(runs[0].heard.length).toBeGreaterThanOrEqual(30);
    for (const run of runs) expect(run).toEqual(runs[0]);
  },
);

it('refuses to compare libraries that did different work', () => {
  const result = (digest) => ({ digest, heard: 1, micros: 1 });
  expect(() =>
    assertAgreement('edit', [
      ['Detent', result('a')],
      ['MobX', result('b')],
    ]),
  ).toThrow('edit: MobX and Detent differ');
});
