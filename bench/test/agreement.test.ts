import { expect, it } from 'vitest';
import { libraryNames, loadLibrary } from '../src/libraries/load';
import { edits } from '../src/lists/edits';
import { startEditing, stores } from '../src/lists/stores';
import { figures } from '../src/report';
import { assertAgreement } from '../src/race';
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

it.each(Object.entries(edits))('has every library do the same to a list: %s', (_, edit) => {
  const runs = Object.keys(stores).map((name) => startEditing(name, edit, 20));
  expect(runs[0].heard).toBe(6);
  for (const { outcome } of runs) expect(outcome).toBe(runs[0].outcome);
});

it('gives the manual each figure, and no target', () => {
  const target = { work: 'sort', measured: '3 ms', figure: 1.5, limit: 1.25, unit: '×' };
  const text = figures([{ targets: [target] }, { targets: [], details: 'a table' }]).join('\n');
  expect(text).toMatch(/a table[^]*sort +\| 3 ms +\| 1.5×/);
  expect(text).not.toMatch(/1.25|missed/);
});

it('refuses to compare libraries that did different work', () => {
  const result = (digest) => ({ digest, heard: 1, micros: 1 });
  expect(() =>
    assertAgreement('edit', [
      ['Detent', result('a')],
      ['MobX', result('b')],
    ]),
  ).toThrow('edit: MobX and Detent differ');
});
