// Drives the same feature as the page, with no page: records what happens, then replays the record.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { logToFile, runProcess } from 'detent/node';
import { Todos, visibleIds } from './todos';

const LOG = 'session.jsonl';

console.log('1. Running the Todos feature in Node, with live ids and a real clock.\n');
rmSync(LOG, { force: true });
const { store } = runProcess(Todos, { plugins: [logToFile(LOG)] });

for (const newTitle of ['Buy oat milk', 'Walk the dog']) {
  store.send.set({ newTitle });
  store.send.addTapped();
}
store.scope('todos', store.state.todos[1]!.id)!.send.toggled();
// The search is debounced, so only the second query is asked.
store.send.set({ query: 'mi' });
await store.send.set({ query: 'milk' }).finished;
await store.dispose();

const found = visibleIds(store.state);
for (const { id, title, done } of store.state.todos) {
  console.log(`   [${done ? 'x' : ' '}] ${title}${found.includes(id) ? '   <- found' : ''}`);
}

const replay = ['replay', LOG, '--feature', 'src/todos.ts#Todos', '--diff'];
console.log(`\n2. Replaying its log in another process:\n\n   detent ${replay.join(' ')}\n`);
execFileSync(process.execPath, ['node_modules/detent/packages/cli/detent.js', ...replay], {
  stdio: 'inherit',
});

console.log(
  '\n3. To use the same feature in a browser, run this and open the address that it prints:',
);
console.log('\n   npm run dev --prefix examples/todos\n');
