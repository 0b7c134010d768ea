import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../browser/harness';
import { repository } from './user-project';

// immer's usual build reads `process`; this is the one that it ships for browsers.
const imports = {
  detent: '/dist/index.js',
  'detent/replay': '/dist/replay.js',
  immer: '/node_modules/immer/dist/immer.production.mjs',
};

const html = `<link rel="icon" href="data:,"><script type="importmap">${JSON.stringify({ imports })}</script>
<script type="module">
  import { action, createStore, Effect, feature, Uuid } from 'detent';
  import { parseLog, recorder, replay } from 'detent/replay';
  const Tags = feature({ name: 'Tags', state: () => ({ tags: new Set() }), actions: { tapped: action(), added: action() } }).reduce({
    tapped: (_state, _, { actions }) => Effect.run(async ({ sleep, send }) => { await sleep(1); send(actions.added()); }),
    added(state, _, { deps }) { state.tags.add(deps.get(Uuid).next()); },
  });
  const [tape, codes] = [recorder(), []];
  const store = createStore(Tags, { plugins: [tape], onIssue: ({ code }) => codes.push(code) });
  await store.send.tapped().finished;
  store.dispatch({ type: 'nothing' });
  window.result = { process: typeof process, codes, live: [...store.state.tags], replayed: [...replay(Tags, parseLog(tape.text())).state.tags] };
</script>`;

it('loads in a browser as plain ESM, with no bundler and no `process`', async () => {
  const server = createServer(async ({ url }, response) => {
    response.setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript');
    response.end(url === '/' ? html : await readFile(join(repository, url)));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const browser = await launchChromium();
  onTestFinished(() => browser.close().then(() => void server.close()));

  const page = await browser.newPage();
  const failed = new Promise((_, reject) => page.on('pageerror', reject));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const result = await (
    await Promise.race([page.waitForFunction('window.result'), failed])
  ).jsonValue();
  expect(result).toEqual({
    process: 'undefined',
    codes: ['unknown-action'],
    live: [expect.any(String)],
    replayed: result.live,
  });
});
