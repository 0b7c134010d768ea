import { action, Clock, dependency, Effect, feature, oneOf, payload, type Result } from 'detent';
import { controllableStream, TestClock, TestStore } from 'detent/test';
import { describe, expect, it } from 'vitest';
import { failureOf } from './fixtures/failures';

const Session = feature({
  name: 'Session',
  state: () => ({ user: 'Al' as string | null }),
  actions: { expired: action(), signedIn: payload<string>() },
}).reduce({
  expired: (s) => void (s.user = null),
  signedIn: (s, user) => void (s.user = user),
});

const Article = feature({
  name: 'Article',
  state: () => ({ draft: '', likes: 0 }),
  actions: { typed: payload<string>(), liked: action(), answered: payload<Result<number>>() },
  uses: { session: Session },
}).reduce({
  typed: (s, draft) => void (s.draft = draft),
  liked: (_s, _, { actions, shared }) =>
    Effect.send(
      shared.session.user === 'Al'
        ? actions.answered({ ok: true, value: 3 })
        : actions.session.expired(),
    ),
  answered: (s, result) => void (s.likes = result.ok ? result.value : -1),
  session: { expired: (s) => void (s.draft = '') },
});

const Chat = dependency<{ messages(signal: AbortSignal): AsyncIterable<string> }>('Chat', {
  live: () => ({ async *messages() {} }),
});

const Room = feature({
  name: 'Room',
  state: () => ({ isOpen: true, lines: [] as string[] }),
  actions: { toggled: action(), napped: action(), heard: payload<string>() },
})
  .reduce({
    toggled: (s) => void (s.isOpen = !s.isOpen),
    napped: () => Effect.run(({ deps, signal }) => deps.get(Clock).sleep(50, signal)),
    heard: (s, line) => void s.lines.push(line),
  })
  .subscription(
    (s) => s.isOpen,
    (_, { actions }) =>
      Effect.run(async ({ send, deps, signal }) => {
        await Promise.resolve();
        for await (const line of deps.get(Chat).messages(signal)) send(actions.heard(line));
      }),
  );

const { actions } = Article;

describe('a TestStore of a feature that uses a shared one', () => {
  it('holds it, in its default state or the one given', () => {
    expect(new TestStore(Article).shared).toEqual({ session: { user: 'Al' } });
    const store = new TestStore(Article, { shared: { session: { user: 'Bo' } } });
    expect(store.shared).toEqual({ session: { user: 'Bo' } });
    expect(store.state).toEqual({ draft: '', likes: 0 });
    expect(new TestStore(Session).shared).toEqual({});
  });

  it('asserts its change once, in the step that made it', async () => {
    const store = new TestStore(Article, { shared: { session: { user: 'Bo' } } });
    await store.send(actions.liked());
    expect(store.shared.session.user).toBe('Bo');
    await store.receive(actions.session.expired(), (_s, shared) => {
      shared.session.user = null;
    });
    expect(store.shared.session.user).toBe(null);
    await store.send(actions.typed('a'), (s) => void (s.draft = 'a'));
    await store.finish();
  });

  it('shows an unasserted change of it, and offers the closure', async () => {
    const store = new TestStore(Article, { state: { draft: 'a', likes: 0 } });
    const sent = store.send(actions.session.expired(), (s) => void (s.draft = ''));
    const both = await failureOf('state-mismatch', sent);
    expect(both.message).toMatch(/shared: \{[^]*- +user: 'Al',\n +\+ +user: null/);
    expect(both.message).toMatch(
      /\(s, shared\) => \{\s+s.draft = '';\s+shared.session.user = null;/,
    );

    const alone = await failureOf('unasserted-change', store.send(actions.session.signedIn('Cy')));
    expect(alone.message).toContain("(_s, shared) => { shared.session.user = 'Cy'; }");
  });

  it('offers the `receive` of an action for it', async () => {
    const store = new TestStore(Article, { shared: { session: { user: 'Bo' } } });
    await store.send(actions.liked());
    const { message } = await failureOf('unreceived-actions', store.finish());
    expect(message).toContain('store.receive(Article.actions.session.expired(), (_s, shared) => {');
  });

  it('checks it in `assert`, and when the test is not exhaustive', async () => {
    const store = new TestStore(Article, { exhaustive: false });
    const isBo = (_s, shared) => void (shared.session.user = 'Bo');
    await failureOf('state-mismatch', store.send(actions.session.signedIn('Cy'), isBo));
    expect(() => store.assert(isBo)).toThrow("shared.session.user = 'Cy'");
    await store.send(actions.session.signedIn('Bo'), isBo);
    store.assert(isBo);
  });
});

describe('a case within a payload', () => {
  async function answered(options = {}) {
    const store = new TestStore(Article, options);
    await store.send(actions.liked());
    return store;
  }
  const liked = (s) => void (s.likes = 3);

  it('is received when the payload matches', async () => {
    await (await answered()).receive(actions.answered.ok, liked);
    const isThree = actions.answered.where((result) => result.ok && result.value === 3);
    await (await answered()).receive(isThree, liked);
  });

  it.each([
    ['wrong-action', true],
    ['nothing-to-receive', false],
  ])('fails with %s, and shows the payload, when it does not', async (code, exhaustive) => {
    const store = await answered({ exhaustive });
    const { message } = await failureOf(code, store.receive(actions.answered.failed));
    expect(message).toContain('does not match answered({ ok: true, value: 3 })');
    expect(message).not.toContain('where');
  });

  it('cannot be sent', async () => {
    const sent = new TestStore(Article).send(actions.answered.ok as never);
    expect((await failureOf('bad-step', sent)).message).toContain('only `receive` takes');
  });
});

describe('a subscription in a TestStore', () => {
  function room(options = {}) {
    const messages = controllableStream();
    const store = new TestStore(Room, {
      dependencies(d) {
        d.set(Chat, { messages });
        d.set(Clock, new TestClock());
      },
      ...options,
    });
    return { store, messages };
  }
  const heard = (s) => void s.lines.push('hi');

  it('reaches a real wait before the first step', async () => {
    const store = new TestStore(Room, {
      dependencies: (d) =>
        d.set(Chat, {
          async *messages() {
            yield 'hi';
          },
        }),
    });
    await failureOf('unreceived-actions', store.send(Room.actions.toggled()));
  });

  it('is waited for by `receive`, and is no leftover', async () => {
    const { store, messages } = room();
    setTimeout(() => messages.calls[0].emit('hi'), 5);
    await store.receive(Room.actions.heard('hi'), heard);
    await store.finish();
    expect(messages.calls[0].args[0].aborted).toBe(true);
  });

  it('is named when a `receive` times out', async () => {
    const { store } = room({ timeout: 5 });
    const { message } = await failureOf('receive-timeout', store.receive(Room.actions.heard));
    expect(message).toContain('a subscription');
  });

  it('outlives `skipInFlightEffects`, and its actions must be received', async () => {
    const { store, messages } = room();
    await failureOf('nothing-to-skip', store.skipInFlightEffects());
    await store.send(Room.actions.napped());
    await store.skipInFlightEffects();
    await messages.calls[0].emit('hi');
    await failureOf('unreceived-actions', store.finish());
  });

  it('does not start with `effects: false`', async () => {
    const { store, messages } = room({ effects: false });
    await store.send(Room.actions.heard('hi'), heard);
    expect(messages.calls).toHaveLength(0);
  });
});

it('tests a oneOf as the root, and offers code that does not use its name', async () => {
  const Root = oneOf({ article: Article, room: Room });
  const store = new TestStore(Root, { state: { case: 'article', state: Article.state() } });
  await store.send(Root.actions.article.liked());
  const { message } = await failureOf('unreceived-actions', store.finish());
  expect(message).toContain('Root.actions.article.answered({ ok: true, value: 3 })');
});
