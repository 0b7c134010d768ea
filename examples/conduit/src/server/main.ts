import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { getRequestListener } from '@hono/node-server';
import { Clock, Persistence } from 'detent';
import { fileStorage, runProcess } from 'detent/node';
import { Hono } from 'hono';
import { api } from './api';
import { claimFolder } from './data-folder';
import { Database, SavedTables } from './database';
import { sampleTables } from './samples';
import { site } from './site';

const HOST = '127.0.0.1';

const inExample = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

function readOptions() {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '3000' },
      data: { type: 'string', default: inExample('data') },
      page: { type: 'string', default: inExample('dist') },
      'remote-images': { type: 'boolean', default: false },
    },
  });
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65535) {
    throw new Error(`--port must be a number from 0 to 65535, and is "${values.port}".`);
  }
  return values;
}

async function main(): Promise<void> {
  const options = readOptions();
  const folder = resolve(options.data);
  claimFolder(folder);

  const { store, exited } = runProcess(Database, {
    dependencies: (d) => d.set(Persistence, fileStorage(folder)),
    state: (deps) =>
      Database.state(
        SavedTables.load(deps) ??
          sampleTables(randomBytes(32).toString('hex'), deps.get(Clock).now()),
      ),
    onSignal: () => Database.actions.stopRequested(),
  });

  const app = new Hono()
    .route('/api', api(store))
    .route('/', site(resolve(options.page), options['remote-images']));
  const server = createServer(getRequestListener(app.fetch)).listen(Number(options.port), HOST);
  await once(server, 'listening').catch((error: Error) => {
    throw new Error(`${error.message}. Choose another --port.`);
  });
  const { port } = server.address() as AddressInfo;
  console.log(`Conduit is at http://${HOST}:${port}, with its data in ${folder}`);

  await exited;
  server.close();
  // Time for the last answers to leave.
  setTimeout(() => server.closeAllConnections(), 200).unref();
  if (store.state.diskFault) throw new Error(`Stopped. ${store.state.diskFault}`);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
