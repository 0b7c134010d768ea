// Records, replays or only copies a list that grows a row at a time, and prints the CPU time.
import { readFileSync, writeFileSync } from 'node:fs';
import { createStore } from 'detent';
import { parseLog, recorder, replay } from 'detent/replay';
import { Held, Plain, type Row, rowOf } from './appends-features';

const [job, count, list, file] = process.argv.slice(2) as [string, string, string, string];
const List = (list === 'Held' ? Held : Plain) as typeof Plain;

/** Each returns the length that the list reached. */
const jobs = {
  copy() {
    let rows: readonly Row[] = [];
    while (rows.length < Number(count)) rows = Object.freeze([...rows, rowOf(rows.length)]);
    return rows.length;
  },
  record() {
    const tape = recorder();
    const store = createStore(List, { plugins: [tape] });
    for (let id = 0; id < Number(count); id++) store.send.added(rowOf(id));
    writeFileSync(file, tape.text());
    return store.state.rows.length;
  },
  replay: () => replay(List, parseLog(readFileSync(file))).state.rows.length,
};
export type AppendsJob = keyof typeof jobs;

const start = process.cpuUsage();
const length = jobs[job as AppendsJob]();
const { user, system } = process.cpuUsage(start);
if (length !== Number(count)) throw new Error(`${job} reached ${length} rows, not ${count}.`);
console.log(JSON.stringify({ micros: user + system }));
