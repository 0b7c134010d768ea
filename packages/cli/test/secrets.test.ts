import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createStore, memoryStorage, Persistence } from 'detent';
import { logToFile } from 'detent/node';
import { flightRecorder, parseLog, recorder, recordTo, replay } from 'detent/replay';
import fc from 'fast-check';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { StrayErrors, testFile } from '@detent/to-test/internal';
import { pageHtml, StepWriter } from '@detent/viewer/internal';
import * as app from './secrets-app/vault';

// The build makes these into text. They are the same for every log.
vi.mock('../../viewer/src/page/main.ts?bundled', () => ({ default: '' }));
vi.mock('../../viewer/src/page/style.css?bundled', () => ({ default: '' }));

const { Api, Auth, redact, Vault } = app;
const MARK = /zq9x/i;
const folder = mkdtempSync(join(tmpdir(), 'detent-secrets-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Each makes the secret known in its own way. */
const ways = {
  set: ({ send }, secret) => send.set({ password: secret }),
  keys({ send }, secret) {
    for (let end = 1; end <= secret.length; end++) send.set({ password: secret.slice(0, end) });
  },
  bareKeys({ send }, secret) {
    for (let end = 1; end <= secret.length; end++) send.typed(secret.slice(0, end));
  },
  dotted: ({ send }, secret) => send.pinned({ digits: secret }),
  namedAction: ({ send }, secret) => send.whispered(secret),
  thrown: ({ send }, secret) => expect(() => send.refused({ text: secret })).toThrow('weak'),
  answer: ({ send }) => send.fetched().finished,
  namedAnswer: ({ send }) => send.submitted().finished,
  namedClient: ({ send }) => send.rotated().finished,
  namedError({ send, outside }) {
    outside.fails = true;
    return send.submitted().finished;
  },
  read: ({ send }) => send.peeked(),
  saved({ send, storage }, secret) {
    const value = { token: secret, note: `was ${secret}` };
    storage.write('vault', JSON.stringify({ detent: 1, version: 1, value }));
    send.loaded();
  },
  savedBytes({ send, storage }, secret) {
    const text = JSON.stringify({ detent: 1, version: 1, value: { token: secret } }, null, 2);
    storage.write('vault', new TextEncoder().encode(text));
    send.loaded();
  },
  body: ({ send }, secret) => send.kept(JSON.stringify({ password: secret })),
};

/** Each holds the secret under no name. */
const wrappings = {
  bare: (secret) => secret,
  header: (secret) => ({ headers: { Authorization: `Bearer ${secret}` } }),
  glued: (secret) => `a${secret}b`,
  shouted: (secret) => secret.toUpperCase(),
  query: (secret) => `/me?t=${encodeURIComponent(secret)}`,
  form: (secret) => String(new URLSearchParams({ t: secret })),
  url: (secret) => new URL(`https://example.com/?${new URLSearchParams({ t: secret })}`),
  json: (secret) => `sent ${JSON.stringify({ t: secret })}`,
  key: (secret) => ({ [secret]: 1 }),
  map: (secret) => new Map([[secret, new Set([secret])]]),
  bytes: (secret) => new TextEncoder().encode(`t=${secret}`),
  error: (secret) =>
    Object.assign(new AggregateError([new Error(secret)], `no ${secret}`, { cause: [secret] }), {
      request: { body: secret },
    }),
};

const uses = {
  ...Object.fromEntries(
    Object.entries(wrappings).map(([name, wrap]) => [
      name,
      ({ send }, secret) => send.kept(wrap(secret)),
    ]),
  ),
  id({ send, store }, secret) {
    if (!store.state.rows.some(({ id }) => id === secret)) send.added(secret);
    store.scope('rows', secret).send.tapped();
  },
  crash: ({ send }, secret) => expect(() => send.crashed(secret)).toThrow(),
};

let files = 0;
const tapes = {
  recorder: () => recorder({ redact, answers: true }),
  plainRecorder: () => recorder({ redact }),
  flightRecorder: () => flightRecorder({ redact, keep: 6 }),
  recordTo() {
    let text = '';
    return { ...recordTo((line) => (text += line), { redact, answers: true }), text: () => text };
  },
  logToFile() {
    const path = join(folder, `${files++}.jsonl`);
    return {
      ...logToFile(path, { redact, answers: true }),
      text: () => readFileSync(path, 'utf8'),
    };
  },
};

const namesOf = (object) => fc.constantFrom(...Object.keys(object));
const sessions = fc.record({
  tape: namesOf(tapes),
  startsKnown: fc.boolean(),
  plants: fc.array(
    fc.record({
      tail: fc.constantFrom('hunter', 'p@ss word&', 'é"\\/😀'),
      way: namesOf(ways),
      before: fc.array(namesOf(uses), { maxLength: 2 }),
      after: fc.array(namesOf(uses), { maxLength: 4 }),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

async function record({ tape: kind, startsKnown, plants }) {
  const [tape, storage, outside] = [tapes[kind](), memoryStorage(), { secret: '', fails: false }];
  const answer = async () => outside.secret;
  async function login(password) {
    if (!outside.fails) return { session: outside.secret };
    throw Object.assign(new Error('refused'), { body: `pw=${password}` });
  }
  const secrets = plants.map(({ tail }, at) => `${at}zq9X${tail}`);
  const store = createStore(Vault, {
    state: Vault.state(startsKnown ? secrets[0] : ''),
    plugins: [tape],
    onIssue: expect.fail,
    dependencies(d) {
      d.set(Persistence, storage);
      d.set(Auth, { login, prompt: () => outside.secret });
      d.set(Api, { fetch: answer, peek: () => outside.secret, keys: { next: answer } });
    },
  });
  const scene = { store, send: store.send, storage, outside };
  for (const [at, { way, before, after }] of plants.entries()) {
    const secret = secrets[at];
    Object.assign(outside, { secret, fails: false });
    // A line that has left the process can't be taken back.
    const canWait = kind.endsWith('ecorder') || (startsKnown && !at);
    for (const use of canWait ? before : []) uses[use](scene, secret);
    await ways[way](scene, secret);
    for (const use of after) uses[use](scene, secret);
  }
  await store.dispose();
  return { text: tape.text(), state: store.state };
}

function pageOf(log) {
  const steps = new StepWriter(Vault, {}, 1);
  for (const entry of log.entries) steps.add(entry);
  expect(steps.stop).toBeUndefined();
  return pageHtml(steps.json({ feature: 'Vault', log: 'log', warnings: [] }));
}

async function testOf(log) {
  const file = fileURLToPath(new URL('secrets-app/vault.ts', import.meta.url));
  const { code } = await testFile({
    subject: { feature: { value: Vault, file, name: 'Vault', exports: app } },
    readLog: async (visit) => (log.entries.forEach(visit), []),
    logName: 'log',
    until: Infinity,
    mayRunEffects: false,
    strays: new StrayErrors(),
    onProgress() {},
    onWarning() {},
  });
  return code;
}

/** With the bytes that it holds in Base64 spelt out. */
const readable = (text) =>
  text.replace(/(?<="Uint8Array","value":")[^"]*/g, (base64) => atob(base64));

describe('a secret, whichever way it comes and goes,', () => {
  it('is not in the log or on its page, and the log replays', async () => {
    const holds = fc.asyncProperty(sessions, async (session) => {
      const { text, state } = await record(session);
      expect(readable(text)).not.toMatch(MARK);
      const log = parseLog(text);
      const replayed = replay(Vault, log).state;
      expect(replayed.rows.map(({ taps }) => taps)).toEqual(state.rows.map(({ taps }) => taps));
      expect(replayed.kept).toHaveLength(state.kept.length);
      expect(replayed.door.pin).toBe('public');
      expect(pageOf(log)).not.toMatch(MARK);
    });
    await fc.assert(holds, { seed: 99, numRuns: 150 });
  });

  it('is not in a test that is generated from the log', async () => {
    const plants = Object.keys(ways).map((way, at) => ({
      tail: 'hunter',
      way,
      before: [],
      after: Object.keys(uses).filter((use, index) => use !== 'crash' && index % 7 === at % 7),
    }));
    // A test ends at the first handler that throws.
    plants.sort((a, b) => Number(a.way === 'thrown') - Number(b.way === 'thrown'));
    const { text } = await record({ tape: 'recorder', startsKnown: true, plants });
    const code = await testOf(parseLog(text));
    expect(code).toContain('Bearer [redacted]');
    expect(code).not.toMatch(MARK);
  });
});
