import { BrowserHistory, createStore, feature, memoryHistory, syncHistory } from 'detent';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { camera, Library, libraryHistory, load, page } from './fixtures/library';

function start(url) {
  const history = memoryHistory(url);
  return { history, ...load(history) };
}

/** Like a browser's, its `go` is over only later: at `settle`. */
function slowHistory() {
  const memory = memoryHistory();
  const moves = [];
  const history = { ...memory, go: (steps) => moves.push(steps) };
  const settle = () => {
    while (moves.length) memory.go(moves.shift());
  };
  return { memory, history, settle };
}

describe('when the stack changes', () => {
  it('adds a history entry for each push', () => {
    const { history, open } = start();
    open('a', 'b');
    expect(history.entries).toEqual(['/', '/a', '/a/b']);
    expect(history.url).toBe('/a/b');
  });

  it('goes back for a pop, so that entries do not pile up', () => {
    const { history, open, pageAt } = start();
    for (let round = 0; round < 5; round++) {
      open('a');
      pageAt(0).send.closed();
    }
    expect(history.entries).toEqual(['/', '/a']);
    expect(history.url).toBe('/');
  });

  it('goes back past every screen that was popped', () => {
    const { history, open, store } = start();
    open('a', 'b', 'c');
    store.send.homeTapped();
    expect(history.url).toBe('/');
    expect(history.entries).toEqual(['/', '/a', '/a/b', '/a/b/c']);
  });

  it('replaces the entry when the top screen is swapped', () => {
    const { history, open, keep } = start();
    open('a', 'b');
    keep(1, 'c');
    expect(history.entries).toEqual(['/', '/a', '/a/c']);
  });

  it('leaves no entry for screens that went while another came', () => {
    const { history, open, keep } = start();
    open('a', 'b', 'c');
    keep(0, 'd');
    expect(history.entries).toEqual(['/', '/d']);
    expect(history.url).toBe('/d');
  });

  it('makes one entry for screens that were pushed together', () => {
    const { history, keep } = start();
    keep(0, 'a', 'b');
    expect(history.entries).toEqual(['/', '/a/b']);
    keep(1);
    expect(history.entries).toEqual(['/', '/a']);
  });

  it('replaces the URL when a screen changes it, and writes nothing when it does not', () => {
    const { history, open, pageAt } = start();
    open('a');
    const replace = vi.spyOn(history, 'replace');
    pageAt(0).send.set({ query: 'two words' });
    pageAt(0).send.set({ draft: 'not in the URL' });
    expect(history.entries).toEqual(['/', '/a?q=two%20words']);
    expect(replace).toHaveBeenCalledOnce();
  });

  it('waits for the browser to get back before it writes again', () => {
    const { memory, history, settle } = slowHistory();
    const { open, keep, names } = load(history);
    open('a', 'b');
    keep(1);
    open('c');
    expect(memory.url).toBe('/a/b');
    settle();
    expect(memory.entries).toEqual(['/', '/a', '/a/c']);
    expect(names()).toEqual(['a', 'c']);
  });

  it('replaces the entry when the browser has forgotten the one to go back to', () => {
    const memory = memoryHistory();
    const { open, keep, names } = load({ ...memory, go: () => memory.go(0) });
    open('a', 'b');
    keep(0);
    expect(memory.url).toBe('/');
    expect(names()).toEqual([]);
  });
});

describe('when the browser moves', () => {
  it('pops on Back and pushes on Forward, with a new id', () => {
    const { history, open, names, ids } = start();
    open('a', 'b');
    history.back();
    expect(names()).toEqual(['a']);
    history.forward();
    expect(names()).toEqual(['a', 'b']);
    expect(ids()).toEqual([0, 2]);
    expect(history.entries).toEqual(['/', '/a', '/a/b']);
  });

  it('keeps the state and effects of screens that stay, and cancels those of screens that go', () => {
    const { history, open, pageAt } = start();
    const signals = [];
    open('a');
    pageAt(0).send.set({ draft: 'unsaved', query: 'x' });
    open('b');
    for (const at of [0, 1]) pageAt(at).send.watched((signal) => signals.push(signal));
    history.back();
    history.forward();
    expect(pageAt(0).state).toEqual({ name: 'a', draft: 'unsaved', query: 'x' });
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, true]);
  });

  it('goes back to a screen whose URL changed while it was covered, and shows its new URL', () => {
    const { history, open, pageAt, ids } = start();
    open('a', 'b');
    pageAt(0).send.set({ name: 'renamed' });
    history.back();
    expect(ids()).toEqual([0]);
    expect(history.url).toBe('/renamed');
  });

  it('tells subscribers once, however many screens change', () => {
    const { history, open, store, names } = start();
    open('a');
    const seen = [];
    store.subscribe(() => seen.push(names()));
    history.visit('/b/c');
    expect(seen).toEqual([['b', 'c']]);
  });

  it('keeps the screens that a visited URL shares with the stack', () => {
    const { history, open, ids, names } = start();
    open('a', 'b');
    history.visit('/a/c');
    expect(names()).toEqual(['a', 'c']);
    expect(ids()).toEqual([0, 2]);
  });

  it('pops a screen that has no URL of its own on Back', () => {
    const { history, open, store, names } = start();
    open('a');
    store.scope('path').send.push(camera);
    expect(history.entries).toEqual(['/', '/a', '/a']);
    history.back();
    expect(names()).toEqual(['a']);
  });

  it('keeps such a screen on Forward from it, but cannot bring it back', () => {
    const { history, open, store, names } = start();
    open('a');
    store.scope('path').send.push(camera);
    open('b');
    history.back();
    history.forward();
    expect(names()).toEqual(['a', 'camera', 'b']);
    history.go(-2);
    history.forward();
    expect(names()).toEqual(['a']);
  });

  it('leaves the screens and the fragment alone after a link within the page', () => {
    const { history, open, store, ids, keep } = start();
    open('a');
    store.scope('path').send.push(camera);
    history.visit('/a#notes');
    expect(ids()).toEqual([0, 1]);
    expect(history.url).toBe('/a#notes');
    keep(0);
    expect(history.entries).toEqual(['/', '/a', '/a', '/a#notes']);
    expect(history.url).toBe('/');
  });

  it('stops following once the store is disposed', async () => {
    const { history, open, store, names } = start();
    open('a');
    await store.dispose();
    history.back();
    expect(names()).toEqual(['a']);
  });
});

describe('when the page loads', () => {
  it('shows the screens of a deep link at once', () => {
    const { history, names, pageAt } = start('/a/caf%C3%A9?q=x#top');
    expect(names()).toEqual(['a', 'café']);
    expect(pageAt(1).state.query).toBe('x');
    expect(history.entries).toEqual(['/a/caf%C3%A9?q=x#top']);
  });

  it('keeps a first state that matches the URL, such as a server’s', () => {
    const server = start('/a/b');
    server.pageAt(1).send.set({ draft: 'from the server' });
    const store = createStore(Library, {
      state: server.store.state,
      plugins: [libraryHistory],
      dependencies: (d) => d.set(BrowserHistory, memoryHistory('/a/b')),
    });
    expect(store.state).toBe(server.store.state);
  });

  it('never goes back out of the app for a pop after a deep link', () => {
    const history = memoryHistory('/elsewhere');
    history.push('/a/b');
    const { open, keep } = load(history);
    open('c');
    keep(1);
    expect(history.url).toBe('/a');
    expect(history.entries.slice(0, 2)).toEqual(['/elsewhere', '/a']);
  });

  it('still goes back for a pop after a reload', async () => {
    const { history, open, store } = start();
    open('a', 'b');
    await store.dispose();
    const reloaded = load(history);
    expect(reloaded.names()).toEqual(['a', 'b']);
    reloaded.keep(1);
    expect(history.entries).toEqual(['/', '/a', '/a/b']);
    history.back();
    expect(reloaded.names()).toEqual([]);
  });

  it.each(['/a/gone', '/%E0%A4%A', '//gone/a'])('shows the root for the unknown URL %s', (url) => {
    const { history, names, issues } = start(url);
    expect(names()).toEqual([]);
    expect(history.entries).toEqual(['/']);
    expect(issues).toEqual([]);
  });

  it.each([42, [], [null], [{ url: '/', depth: 'x' }]])('ignores the foreign data %j', (data) => {
    const history = memoryHistory();
    history.replace('/a', data);
    expect(load(history).names()).toEqual(['a']);
  });

  it('reports a fromUrl that throws, and shows the root', () => {
    const fromUrl = () => JSON.parse('{');
    const history = memoryHistory('/a');
    const { issues } = load(history, [syncHistory(Library, 'path', { toUrl: () => '/', fromUrl })]);
    expect(issues).toEqual(['plugin-threw']);
    expect(history.url).toBe('/');
  });
});

describe('syncHistory', () => {
  const names = (screens) => screens.map(({ state }) => state.name).join('/');
  const pages = (text) =>
    text
      .split('/')
      .filter(Boolean)
      .map((name) => page(name));

  it('can keep the stack in the fragment', () => {
    const history = memoryHistory('/app.html?v=2#/a');
    const app = load(history, [
      syncHistory(Library, 'path', {
        toUrl: (screens) => `#/${names(screens)}`,
        fromUrl: ({ hash }) => pages(hash.slice(1)),
      }),
    ]);
    app.open('b');
    expect(history.entries).toEqual(['/app.html?v=2#/a', '/app.html?v=2#/a/b']);
  });

  it('takes away a fragment that toUrl no longer gives', () => {
    const history = memoryHistory('/#a');
    const app = load(history, [
      syncHistory(Library, 'path', {
        toUrl: (screens) => (screens.length ? `/#${names(screens)}` : '/'),
        fromUrl: ({ hash }) => pages(hash.slice(1)),
      }),
    ]);
    app.keep(0);
    expect(history.entries).toEqual(['/']);
  });

  it('keeps the lower screens on Forward when the URL names only the top one', () => {
    const history = memoryHistory();
    const app = load(history, [
      syncHistory(Library, 'path', {
        toUrl: (screens) => `/${names(screens.slice(-1))}`,
        fromUrl: ({ pathname }) => pages(pathname),
      }),
    ]);
    app.open('a', 'b', 'c');
    history.back();
    history.forward();
    expect(app.names()).toEqual(['a', 'b', 'c']);
    expect(app.ids()).toEqual([0, 1, 3]);
  });

  it('reports a toUrl that returns nothing, and leaves the URL alone', () => {
    const history = memoryHistory();
    const toUrl = (screens) => (screens.length ? undefined : '/');
    const app = load(history, [syncHistory(Library, 'path', { toUrl, fromUrl: () => [] })]);
    app.open('a');
    expect(app.issues).toEqual(['plugin-threw']);
    expect(history.entries).toEqual(['/']);
  });

  it('finds a stack inside a child', () => {
    const Tabs = feature({
      name: 'Tabs',
      state: () => ({ library: Library.state() }),
      children: { library: Library },
    }).reduce({});
    const store = createStore(Tabs, {
      dependencies: (d) => d.set(BrowserHistory, memoryHistory('/a/b')),
      plugins: [
        syncHistory(Tabs, 'library.path', {
          toUrl: (screens) => `/${names(screens)}`,
          fromUrl: ({ pathname }) => pages(pathname),
        }),
      ],
    });
    expect(store.state.library.path.entries).toHaveLength(2);
  });

  it('refuses a name that is not a stack', () => {
    expect(() => syncHistory(Library, 'missing', { toUrl: names, fromUrl: pages })).toThrow(
      expect.objectContaining({
        code: 'invalid-history-sync',
        message: expect.stringContaining('`missing`'),
      }),
    );
  });

  it('agrees with the address bar after any mix of edits, moves and reloads', () => {
    const name = fc.constantFrom('a', 'b', 'c');
    const move = fc.oneof(
      fc.record({ keep: fc.nat(4), add: fc.array(name, { maxLength: 2 }), wait: fc.boolean() }),
      fc.record({ go: fc.integer({ min: -3, max: 3 }) }),
      fc.record({ visit: fc.array(name, { maxLength: 3 }) }),
      fc.constant({ reload: true }),
    );
    const holds = (moves) => {
      const { memory, history, settle } = slowHistory();
      // It listens before the app does, so it sees each URL before the app can rewrite it.
      let arrivedAt;
      memory.listen(() => (arrivedAt = memory.url));
      let app = load(history);
      let expected = [];
      for (const { keep, add, wait, go, visit, reload } of moves) {
        if (add) {
          expected = [...expected.slice(0, keep), ...add];
          app.keep(keep, ...add);
          if (!wait) continue;
        }
        settle();
        if (go) memory.go(go);
        if (visit) memory.visit(`/${visit.join('/')}`);
        if (go || visit) expected = arrivedAt.split('/').filter(Boolean);
        if (reload) {
          void app.store.dispose();
          app = load(history);
        }
        expect(app.names()).toEqual(expected);
        expect(memory.url).toBe(`/${expected.join('/')}`);
        expect(app.issues).toEqual([]);
      }
    };
    fc.assert(fc.property(fc.array(move, { maxLength: 25, size: 'max' }), holds), {
      seed: 1,
      numRuns: 200,
    });
  });
});
