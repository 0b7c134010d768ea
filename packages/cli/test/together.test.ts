import { flightRecorder, parseLog, recorder } from 'detent/replay';
import { beforeAll, describe, expect, it } from 'vitest';
import { makeProject } from './project';
import { Gate, Key } from './together-app/chat';
import { chatLog, open, roomLog, source } from './together-app/record';

const project = makeProject({ 'chat.ts': source('chat.ts') });
const titles = (stdout: string) => stdout.match(/^\d+\. .*/gm);

beforeAll(async () => {
  project.write('chat.jsonl', await chatLog());
  project.write('room.jsonl', await roomLog());
});

it.each([
  ['recorder', recorder()],
  ['flightRecorder', flightRecorder()],
])('a %s marks a subscription’s actions, and says after which it started', async (_, tape) => {
  const marked = parseLog(await chatLog(tape)).entries.filter((entry) => entry.subscription);
  expect(marked.map(({ type, cause }) => `${type} ${cause}`).join()).toBe(
    'greeted 0,ticked 0,room.heard 4,ticked 0,room.heard 7',
  );
});

describe('detent replay', () => {
  it('tells a subscription’s actions from an effect’s, and runs no subscription', () => {
    const { stdout, stderr } = project.detent('replay chat.jsonl --feature chat.ts#Chat --list');
    expect(stderr).toBe('');
    expect(titles(stdout).slice(0, 6)).toEqual([
      "1. greeted 'Welcome' (from a subscription)",
      "2. session.signedIn 'Ada'",
      '3. ticked (from a subscription)',
      "4. room.entered 'attic'",
      '5. session.visited (from 4)',
      "6. room.heard 'Hello' (from a subscription)",
    ]);
    expect(stdout).toContain('Replayed 10 actions of Chat, each as it was recorded.');
  });

  it('prints the changes and the last states of the shared features that a store held', () => {
    const { stdout } = project.detent('replay room.jsonl --feature chat.ts#Room --diff');
    expect(stdout).toMatchInlineSnapshot(`
      "1. heard 'Hello' (from a subscription)
          state:
          {
            lines: [
        +     'Hello',
            ],
            ... 2 unchanged
          }

      2. entered null
          state:
          {
        -   name: 'attic',
        +   name: null,
            ... 2 unchanged
          }

      3. session.visited (from 2)
          {
            state: {
        -     visits: 0,
        +     visits: 5,
              ... 2 unchanged
            },
            shared: {
              session: {
                user: {
        -         visits: 4,
        +         visits: 5,
                  ... 1 unchanged
                },
              },
            },
          }

      Replayed 3 actions of Room, each as it was recorded. The state is:
      { name: null, lines: ['Hello'], visits: 5 }
      The shared features' states are:
      { session: { user: { name: 'Ada', visits: 5 } } }
      "
    `);
  });

  it('takes a `oneOf` as the feature', () => {
    const { store, text } = open(Gate, { state: { case: 'signedOut', state: { name: '' } } });
    store.dispatch(Gate.actions.signedOut.submitted(Key.Enter));
    const { stdout } = project.detent('replay - --feature chat.ts#Gate --type greeted', text());
    expect(titles(stdout)).toEqual(["2. signedIn.greeted 'Welcome' (from a subscription)"]);
    expect(stdout).toContain('2 actions of oneOf(signedOut, signedIn), each as it was recorded');
  });
});

it('detent shrink keeps a subscription’s action as that', () => {
  const shrunk = project.detent('shrink chat.jsonl --feature chat.ts#Chat --check chat.ts#isQuiet');
  const { stdout } = project.detent('replay - --feature chat.ts#Chat --list', shrunk.stdout);
  expect(titles(stdout)).toEqual(["1. room.heard 'Boo' (from a subscription)"]);
});
