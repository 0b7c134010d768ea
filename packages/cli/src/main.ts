import { run } from './run';
import { closeOutput, guardOutput } from './terminal';

guardOutput();
void run(process.argv.slice(2)).then(async (exitCode) => {
  await closeOutput();
  // The user's module may have started a timer or a server when it was loaded.
  process.exit(exitCode);
});
