// One library at one workload, in a process of its own.
import { createHash } from 'node:crypto';
import { type LibraryName, loadLibrary } from '../libraries/load';
import { timeEach } from '../timing';
import { type WorkloadName, workloads } from './workloads';

const CHECKED_OPERATIONS = 60;

const [name, workload, rows] = process.argv.slice(2) as [LibraryName, WorkloadName, string];
let notifications: number[] | undefined = [];
const run = workloads[workload](await loadLibrary(name), Number(rows), (value) =>
  notifications?.push(value),
);

for (let left = CHECKED_OPERATIONS; left--;) run.operation();
const digest = createHash('sha256')
  .update(JSON.stringify([notifications, run.state()]))
  .digest('hex');
const heard = notifications.length;
notifications = undefined;

console.log(JSON.stringify({ digest, heard, micros: timeEach(run.operation) }));
