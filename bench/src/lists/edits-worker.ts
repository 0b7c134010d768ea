// One library at every edit of a list, in a process of its own.
import { createHash } from 'node:crypto';
import { BRIEFLY, timeEach } from '../timing';
import { edits } from './edits';
import { startEditing, type StoreName } from './stores';

// For profiling, a third argument picks the edits whose names hold it.
const [name, length, only = ''] = process.argv.slice(2) as [StoreName, string, string?];

function cpuMillis(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

// CPU time counts the compiler's threads too, so they get their work done first.
for (const edit of Object.values(edits)) {
  const { operation } = startEditing(name, edit, 10);
  for (let left = 3000; left--;) operation();
}

const results = Object.entries(edits)
  .filter(([work]) => work.includes(only))
  .map(([work, edit]) => {
    const { operation, outcome, heard } = startEditing(name, edit, Number(length));
    const digest = createHash('sha256').update(outcome).digest('hex');
    gc!();
    return [work, { digest, heard, micros: timeEach(operation, { ...BRIEFLY, now: cpuMillis }) }];
  });
console.log(JSON.stringify(Object.fromEntries(results)));
