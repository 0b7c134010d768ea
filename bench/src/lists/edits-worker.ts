// One library at every edit of a list, in a process of its own.
import { createHash } from 'node:crypto';
import { type Command, contestant } from '../contestant';
import { edits } from './edits';
import { startEditing, type StoreName } from './stores';

function cpuMillis(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

let isWarm = false;

/** CPU time counts the compiler's threads too, so they get their work done first. */
function warmUp(name: StoreName): void {
  for (const edit of Object.values(edits)) {
    const { operation } = startEditing(name, edit, 10);
    for (let left = 3000; left--;) operation();
  }
  isWarm = true;
}

const obey = contestant(
  (name: StoreName, work: string, length: number) => {
    if (!isWarm) warmUp(name);
    const { operation, outcome, heard } = startEditing(name, edits[work]!, length);
    return { operation, heard, digest: createHash('sha256').update(outcome).digest('hex') };
  },
  { now: cpuMillis },
);

process.on('message', async (command: Command) => process.send!(await obey(command)));
