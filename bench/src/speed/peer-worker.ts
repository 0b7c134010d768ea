// One library at one workload, in a process of its own.
import { createHash } from 'node:crypto';
import { type Command, contestant } from '../contestant';
import { type LibraryName, loadLibrary } from '../libraries/load';
import { type WorkloadName, workloads } from './workloads';

const CHECKED_OPERATIONS = 60;
// The compiler shares the one core, and must have finished before the clock counts.
const TIMING = { warmUpMs: 700 };

const obey = contestant(async (name: LibraryName, workload: WorkloadName, rows: number) => {
  let notifications: number[] | undefined = [];
  const { operation, state } = workloads[workload](await loadLibrary(name), rows, (value) =>
    notifications?.push(value),
  );
  for (let left = CHECKED_OPERATIONS; left--;) operation();
  const digest = createHash('sha256')
    .update(JSON.stringify([notifications, state()]))
    .digest('hex');
  const heard = notifications.length;
  notifications = undefined;
  return { operation, digest, heard };
}, TIMING);

process.on('message', async (command: Command) => process.send!(await obey(command)));
