import { createStore, replaceFeature } from 'detent';
import { recorder } from 'detent/replay';
import { beforeAll, describe, expect, it } from 'vitest';
import { makeTestProject } from './to-test-project';
import { Chat, Gate, Key, Room } from './together-app/chat';
import { News } from './together-app/news';
import { chatLog, open, roomLog, source } from './together-app/record';

const project = makeTestProject({
  'src/chat.ts': source('chat.ts'),
  'src/news.ts': source('news.ts'),
});

function toTest(name: string, log: string, feature: string) {
  project.write('bug.jsonl', log);
  const out = `test/${name}.test.ts`;
  const { status, stderr } = project.detent(
    `to-test bug.jsonl --out ${out} --feature src/${feature}`,
  );
  expect(status, stderr).toBe(0);
  return { stderr, code: project.read(out) };
}

function withEffects(name: string, log: string, feature: string) {
  const { stderr, code } = toTest(name, log, feature);
  expect(stderr).not.toContain('warning');
  return code;
}

it('runs subscriptions on a timer and on a stream, from the start and from a change of key', async () => {
  expect(withEffects('chat', await chatLog(), 'chat.ts#Chat')).toMatchInlineSnapshot(`
    "import { Clock, type Dependency } from 'detent';
    import { controllableStream, TestClock, TestStore } from 'detent/test';
    import { expect, it, vi } from 'vitest';
    import { Chat, Server } from '../src/chat';

    type ValueOf<Key> = Key extends Dependency<infer Value> ? Value : never;

    it('Chat behaves as in bug.jsonl', async () => {
      const clock = new TestClock({ now: new Date('2026-03-04T09:00:00.000Z') });
      const serverMotd = vi.fn<ValueOf<typeof Server>['motd']>();
      const serverLines = controllableStream<ValueOf<typeof Server>['lines']>();
      serverMotd.mockReturnValueOnce('Welcome');
      const store = new TestStore(Chat, {
        dependencies(d) {
          d.set(Clock, clock);
          d.patch(Server, { motd: serverMotd, lines: serverLines });
        },
      });

      await store.receive(Chat.actions.greeted('Welcome'), (s) => {
        s.motd = 'Welcome';
      });

      await store.send(Chat.actions.session.signedIn('Ada'), (s) => {
        s.session.user = { name: 'Ada', visits: 0 };
      });

      await clock.advance(1000);
      await store.receive(Chat.actions.ticked(), (s) => {
        s.seconds = 1;
      });

      await clock.advance(200);
      await store.send(Chat.actions.room.entered('attic'), (s) => {
        s.room.name = 'attic';
      });
      await store.receive(Chat.actions.session.visited(), (s) => {
        s.session.user!.visits = 1;
        s.room.visits = 1;
      });
      expect(serverLines.calls[0]?.args).toEqual(['attic', expect.any(AbortSignal)]);

      await clock.advance(10);
      await serverLines.calls[0]!.emit('Hello');
      await store.receive(Chat.actions.room.heard('Hello'), (s) => {
        s.room.lines.push('Hello');
      });

      await store.send(Chat.actions.room.entered('cellar'), (s) => {
        s.room.name = 'cellar';
      });
      await store.receive(Chat.actions.session.visited(), (s) => {
        s.session.user!.visits = 2;
        s.room.visits = 2;
      });
      expect(serverLines.calls[1]?.args).toEqual(['cellar', expect.any(AbortSignal)]);

      await clock.advance(790);
      await store.receive(Chat.actions.ticked(), (s) => {
        s.seconds = 2;
      });

      await clock.advance(220);
      await serverLines.calls[1]!.emit('Boo');
      await store.receive(Chat.actions.room.heard('Boo'), (s) => {
        s.room.lines.push('Boo');
      });

      await store.finish();
    });
    "
  `);
});

it('sends a subscription’s actions itself, where the log has no answers', async () => {
  const { stderr, code } = toTest('alone', await chatLog(recorder()), 'chat.ts#Chat');
  expect(stderr).toContain('checks the reducers alone');
  expect(code).toContain("await store.send(Chat.actions.room.heard('Boo'), (s) => {");
});

it('gives a TestStore the shared states that the store held, and asserts their changes', async () => {
  expect(withEffects('room', await roomLog(), 'chat.ts#Room')).toMatchInlineSnapshot(`
    "import { type Dependency } from 'detent';
    import { controllableStream, TestStore } from 'detent/test';
    import { expect, it } from 'vitest';
    import { Room, Server } from '../src/chat';

    type ValueOf<Key> = Key extends Dependency<infer Value> ? Value : never;

    it('Room behaves as in bug.jsonl', async () => {
      const serverLines = controllableStream<ValueOf<typeof Server>['lines']>();
      const store = new TestStore(Room, {
        state: { name: 'attic', lines: [], visits: 0 },
        shared: { session: { user: { name: 'Ada', visits: 4 } } },
        dependencies(d) {
          d.patch(Server, { lines: serverLines });
        },
      });

      // Subscriptions get to their first real wait.
      await new Promise((resolve) => setTimeout(resolve));
      expect(serverLines.calls[0]?.args).toEqual(['attic', expect.any(AbortSignal)]);

      await serverLines.calls[0]!.emit('Hello');
      await store.receive(Room.actions.heard('Hello'), (s) => {
        s.lines.push('Hello');
      });

      await store.send(Room.actions.entered(null), (s) => {
        s.name = null;
      });
      await store.receive(Room.actions.session.visited(), (s, shared) => {
        s.visits = 5;
        shared.session.user!.visits = 5;
      });

      await store.finish();
    });
    "
  `);
});

it('follows a `oneOf` root from one case to another', async () => {
  const { store, clock, text } = open(Gate, { state: { case: 'signedOut', state: { name: '' } } });
  store.dispatch(Gate.actions.signedOut.typed('Ada'));
  store.dispatch(Gate.actions.signedOut.submitted(Key.Enter));
  await clock.advance(1000);
  const code = withEffects('gate', text(), 'chat.ts#default');
  expect(code).toContain("import Root, { Key, Server } from '../src/chat';");
  expect(code).toContain('await store.receive(Root.actions.signedIn.ticked(), (s) => {');
});

it('has the subscriptions of a session that a hot reload began', async () => {
  const { store, hear, text } = open(Room, { state: Room.state('attic'), shared: {} });
  await hear('Before');
  replaceFeature(
    store,
    Room.after(() => {}),
  );
  await hear('After');
  expect(withEffects('reload', text(), 'chat.ts#Room')).toMatch(/session 2[^]*emit\('After'\)/);
});

it('checks the reducers alone of an app with a query, and says so', async () => {
  const tape = recorder({ answers: true });
  const store = createStore(News, { plugins: [tape], context: 'live' });
  await store.until(({ headline }) => headline.data.status === 'loaded');
  store.dispatch(News.actions.headline.inputChanged('art'));
  await store.until(({ headline }) => headline.data.value === 'All about art');
  await store.dispose();
  const { stderr, code } = toTest('news', tape.text(), 'news.ts#News');
  expect(stderr).toContain('checks the reducers alone');
  expect(code).toContain("'All about art'");
});

it('writes a test that fails at a state which a subscription led to', async () => {
  const { hear, text } = open(Chat, { state: { ...Chat.state(), room: Room.state('attic') } });
  await hear('Boo');
  const code = withEffects('quiet', text(), 'chat.ts#Chat --check src/chat.ts#isQuiet');
  expect(code).toContain(".emit('Boo')");
});

describe('those tests', () => {
  let outcomes;
  beforeAll(() => {
    const stuck = ['(state) => state.name,', "(state) => state.name && 'attic',"] as const;
    project.copyWithEdit('stuck', 'test/chat.test.ts', 'src/chat.ts', ...stuck);
    outcomes = project.vitestByFile();
  });

  it('pass, but for the one with a bug and one whose subscription does not start again', () => {
    expect(outcomes).toEqual({
      'test/alone.test.ts': ['passed'],
      'test/chat.test.ts': ['passed'],
      'test/gate.test.ts': ['passed'],
      'test/news.test.ts': ['passed'],
      'test/reload.test.ts': ['passed', 'passed'],
      'test/room.test.ts': ['passed'],
      'test/quiet.test.ts': [expect.stringContaining('expected false not to be false')],
      'stuck/test/chat.test.ts': [expect.stringContaining('cellar')],
    });
  });

  it('type-check', () => {
    expect(project.typeErrors('test')).toBe('');
  });
});
