import { Effect, printChanges, Random } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { change, family, note, noted, Puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { hasResolved, work } from './fixtures/work';

const plugged = (Feature, ...attaches) =>
  watch(Feature, { plugins: attaches.map((attach) => ({ attach })) });

describe('a plugin', () => {
  it('is attached once, with the store’s name, state, dependencies and dispatch', () => {
    const attach = vi.fn();
    const random = { next: () => 0 };
    const { store } = watch(Puppet, {
      plugins: [{ attach }],
      dependencies: (d) => d.set(Random, random),
    });
    const [[host]] = attach.mock.calls;
    host.dispatch(noted('from the plugin'));
    expect(attach).toHaveBeenCalledOnce();
    expect([host.name, host.state.notes]).toEqual(['Puppet', ['from the plugin']]);
    expect(host.state).toBe(store.state);
    expect(host.deps.get(Random)).toBe(random);
  });

  it('hears each action under its full name, with its number and its cause', () => {
    const onAction = vi.fn();
    const { store } = plugged(family(), () => ({ onAction }));
    const job = work();
    start(store.scope('rows', 'a'), Effect.merge(note('at once'), job.effect));
    store.send.incremented();
    job.context.send(noted('later'));
    expect(onAction.mock.calls.map(([event]) => event)).toMatchObject([
      { number: 1, cause: undefined, action: { type: 'rows.did', ids: ['a'] } },
      { number: 2, cause: 1, action: { type: 'rows.noted', ids: ['a'], payload: 'at once' } },
      { number: 3, cause: undefined, action: { type: 'incremented' } },
      { number: 4, cause: 1, action: { type: 'rows.noted', ids: ['a'], payload: 'later' } },
    ]);
  });

  it('hears after the state has changed, and before the effects start', () => {
    const job = work();
    const seen = [];
    const { store } = plugged(Puppet, (host) => ({
      onAction: () => void seen.push(host.state.count, job.status),
    }));
    store.send.did((state) => ++state.count && job.effect);
    expect(seen).toEqual([1, 'not started']);
  });

  it('hears what an earlier plugin dispatched while it was being attached', () => {
    const onAction = vi.fn();
    plugged(
      Puppet,
      (host) => void host.dispatch(noted('early')),
      () => ({ onAction }),
    );
    expect(onAction.mock.calls).toMatchObject([[{ action: noted('early') }]]);
  });

  it('hears of issues, as `onIssue` still does', () => {
    const onIssue = vi.fn();
    const { store, reported } = plugged(Puppet, () => ({ onIssue }));
    store.dispatch({ type: 'nope' });
    expect(onIssue).toHaveBeenCalledExactlyOnceWith(reported('unknown-action'));
  });

  it('is reported if it throws, and the store and the other plugins go on', () => {
    const onAction = vi.fn();
    const failing = () => ({ onAction: () => JSON.parse('') });
    const { store, reported } = plugged(Puppet, failing, () => ({ onAction }));
    const job = work();
    start(store, job.effect);
    expect(reported('plugin-threw').message).toMatch(
      /^Puppet: a plugin threw at `did`: SyntaxError.*Fix the plugin/,
    );
    expect(onAction).toHaveBeenCalledOnce();
    expect(job.status).toBe('running');
  });

  it('does not loop by throwing at an issue', () => {
    const { store, issues } = plugged(Puppet, () => ({ onIssue: () => JSON.parse('') }));
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    store.dispatch({ type: 'nope' });
    expect(issues.splice(0).map(({ code }) => code)).toEqual(['unknown-action']);
    expect(logged).toHaveBeenCalledExactlyOnceWith(expect.any(SyntaxError));
    logged.mockRestore();
  });

  it('is waited for by `dispose`, and told once', async () => {
    let written;
    const onDispose = vi.fn(() => new Promise((resolve) => (written = resolve)));
    const { store } = plugged(Puppet, () => ({ onDispose }));
    const disposals = [store.dispose(), store.dispose()];
    expect(await hasResolved(Promise.race(disposals))).toBe(false);
    written();
    await Promise.all(disposals);
    expect(onDispose).toHaveBeenCalledOnce();
  });

  it('does not keep the others from their last write by failing in its own', async () => {
    const onDispose = vi.fn();
    const failing = () => ({ onDispose: async () => JSON.parse('') });
    const { store, reported } = plugged(Puppet, failing, () => ({ onDispose }));
    await store.dispose();
    reported('plugin-threw');
    expect(onDispose).toHaveBeenCalledOnce();
  });
});

describe('printChanges', () => {
  function printing() {
    const printed = [];
    const plugins = [printChanges({ print: (text) => printed.push(text.split('\n')) })];
    return { ...watch(family(), { plugins }), printed };
  }

  it('prints each action, and the paths that it changed', () => {
    const { store, printed } = printing();
    store.scope('rows', 'b').send.incremented();
    store.send.noted(7);
    expect(printed).toEqual([
      [expect.stringMatching(/^Family: rows.incremented \[.b.\]$/), '  rows[1].count: 0 -> 1'],
      ['Family: noted 7', '  + notes[0]: 7'],
    ]);
  });

  it('shows a key or an item that came or went as that, and not as a shift of the rest', () => {
    const { store, printed } = printing();
    change(store, (state) => Object.assign(state, { notes: [1, 2, 3], extra: 1 }));
    change(store, (state) => (state.notes.shift(), delete state.extra));
    expect(printed[0].at(-1)).toBe('  + extra: 1');
    expect(printed[1].slice(1)).toEqual(['  - notes[0]: 1', '  - extra: 1']);
  });

  it('says so when nothing changed', () => {
    const { store, printed } = printing();
    change(store, () => {});
    expect(printed[0].slice(1)).toEqual(['  (no change)']);
  });

  it('shows a removed row as one line, not as a shift of the others', () => {
    const { store, printed } = printing();
    change(store, (state) => state.rows.shift());
    expect(printed[0].slice(1)).toEqual([expect.stringMatching(/^ {2}- rows\[0\]: /)]);
  });

  it('cuts a long list of changes short', () => {
    const { store, printed } = printing();
    change(store, (state) => (state.notes = Array(60).fill(0)));
    expect([printed[0].length, printed[0].at(-1)]).toEqual([52, '  … 10 more']);
  });

  it('keeps a user’s text from steering the terminal', () => {
    const { store, printed } = printing();
    store.send.noted({ '\u001b[2J': 'one\ntwo\u001b[31m' });
    expect(printed[0]).toHaveLength(2);
    expect(printed[0].join('')).not.toContain('\u001b');
  });

  it('prints to the console by default', () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    watch(Puppet, { plugins: [printChanges()] }).store.send.incremented();
    expect(log.mock.calls).toEqual([['%s', 'Puppet: incremented\n  count: 0 -> 1']]);
    log.mockRestore();
  });
});
