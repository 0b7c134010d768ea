import { readFileSync } from 'node:fs';
import { flightRecorder, parseLog, recorder, shrink } from 'detent/replay';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { classes, Desk, hasFewRows, Refusal } from './to-test-app/desk';
import { openDesk } from './to-test-app/record';
import { makeTestProject } from './to-test-project';

const source = (name: string) =>
  readFileSync(new URL(`to-test-app/${name}`, import.meta.url), 'utf8');
const project = makeTestProject({
  'src/desk.ts': source('desk.ts'),
  'src/services.ts': source('services.ts'),
});
const lines = (...entries: object[]) => entries.map((entry) => JSON.stringify(entry)).join('\n');
const unwrapped = (code: string) => code.replaceAll('\n// ', ' ');
const ALONE = 'This test checks the reducers alone, and runs no effects, because ';

function toTest(out: string, log: string, options = '--feature src/desk.ts') {
  project.write('bug.jsonl', log);
  const { status, stderr } = project.detent(`to-test bug.jsonl --out ${out} ${options}`);
  expect(stderr).not.toContain('LIVE');
  expect(status, stderr).toBe(0);
  return { stderr, code: project.read(out) };
}

describe('a log with answers', () => {
  function withEffects(name: string, log: string, options = '') {
    const { code, stderr } = toTest(
      `effects/${name}.test.ts`,
      log,
      `--feature src/desk.ts ${options}`,
    );
    expect(stderr).not.toContain('reducers alone');
    return code;
  }

  it('becomes a test that stubs the endpoints and advances a clock', async () => {
    const { send, clock, find, text } = openDesk({ late: 4 });
    send.typed('a');
    await clock.advance(100);
    send.typed('ab');
    await clock.advance(350);
    await find.calls[0].resolve(['abc', 'abd']);
    send.trimmed();
    expect(withEffects('search', text())).toMatchInlineSnapshot(`
      "import { Clock, type Dependency } from 'detent';
      import { controllableEndpoint, TestClock, TestStore } from 'detent/test';
      import { assert, expect, it, vi } from 'vitest';
      import { Desk } from '../src/desk';
      import { Api } from '../src/services';

      type ValueOf<Key> = Key extends Dependency<infer Value> ? Value : never;

      it('Desk behaves as in bug.jsonl', async () => {
        const clock = new TestClock({ now: new Date('2026-03-04T09:00:00.000Z') });
        const apiStatsCount = vi.fn<ValueOf<typeof Api>['stats']['count']>();
        const apiFind = controllableEndpoint<ValueOf<typeof Api>['find']>();
        const store = new TestStore(Desk, {
          dependencies(d) {
            d.set(Clock, clock);
            d.patch(Api, { stats: { ...d.get(Api).stats, count: apiStatsCount }, find: apiFind });
          },
        });

        await store.send(Desk.actions.typed('a'));

        await clock.advance(100);
        await store.send(Desk.actions.typed('ab'));

        await clock.advance(300);
        expect(apiStatsCount.mock.calls[0]).toEqual(['search']);
        expect(apiFind.calls[0]?.args).toEqual(['ab', expect.any(AbortSignal)]);

        await apiFind.calls[0]!.resolve(['abc', 'abd']);
        await store.receive(Desk.actions.found(['abc', 'abd']), (s) => {
          s.results = { status: 'found', hits: ['abc', 'abd'] };
        });

        await store.send(Desk.actions.trimmed(), (s) => {
          assert(s.results.status === 'found');
          s.results.hits.pop();
        });

        await store.finish();
      });
      "
    `);
  });

  it('cancels through a handle, and leaves the effects that were still running', async () => {
    const { send, clock, news, text } = openDesk();
    send.watched().cancel();
    await clock.advance(5);
    send.watched();
    await news.calls[1].emit('hello');
    const code = withEffects('handles', text());
    expect(code).toContain('const watchedTask = await store.send(Desk.actions.watched());');
    expect(code).toContain('await watchedTask.cancel();');
    expect(code).toContain('await store.skipInFlightEffects();');
  });

  it('stubs the clock itself where no TestClock could give the recorded run', async () => {
    const { send, clock, text } = openDesk({ late: 7 });
    send.timerToggled(true);
    await clock.advance(2100);
    const code = withEffects('late', text());
    expect(code).toContain(
      `await clockTimer.calls[0]!.emit(${Date.parse('2026-03-04T09:00:01.007Z')});`,
    );
  });

  it('gives handlers what they read, as that changes or throws', () => {
    const { send, config, text } = openDesk();
    send.added(undefined);
    send.stamped();
    config.limit = 4;
    send.stamped();
    send.priced('EUR');
    send.priced('XYZ');
    const code = withEffects('reads', text());
    expect(code).toContain("uuidNext.mockReturnValueOnce('id-1');");
    expect(code).toContain('store.dependencies.patch(Config, { limit: 4 });');
    expect(code).toContain('d.set(Rate, exchangeRateStub);');
    expect(code).not.toContain('never read');
  });

  it('keeps saved state in memory', async () => {
    const { send, clock, text } = openDesk();
    send.restored();
    send.drafted('one');
    await clock.advance(600);
    send.restored();
    send.drafted('two');
    expect(withEffects('saved', text())).toContain("await storage.write('draft', ");
  });

  it('spells instances of the listed classes', async () => {
    const { send, clock, find, text } = openDesk();
    send.kept(new classes.Point());
    send.kept(classes.Money.decode(250));
    send.typed('a');
    await clock.advance(300);
    await find.calls[0].reject(new Refusal(403));
    const code = withEffects('classes', text());
    expect(code).toContain('const Point = classes.Point;');
    expect(code).toContain('classes.Money.decode(250)');
    expect(code).toContain('unchecked, because an instance of Money equals only itself.');
    expect(code).toContain('Refusal.prototype');
  });

  it('expects a handler to throw where it did', () => {
    const { send, text } = openDesk();
    expect(send.broke).toThrow();
    send.opened();
    expect(withEffects('threw', text())).toContain(".rejects.toThrow('out of\\u001b[2J range')");
  });

  it('stops at --until, also between the actions of one effect', () => {
    const { send, text } = openDesk();
    send.echoed(['a', 'b', 'c']);
    send.opened();
    const code = withEffects('until', text(), '--until 3');
    expect(code.match(/store\.(send|receive)/g)).toHaveLength(3);
    expect(code).toContain('await store.skipReceivedActions();');
  });

  it('has blanks if it is redacted, and says so', async () => {
    const tape = recorder({ answers: true, redact: ['typed', 'Api.find', 'found'] });
    const { send, clock, find, text } = openDesk({ tape });
    send.typed('hunter2');
    await clock.advance(300);
    await find.calls[0].resolve(['hunter2']);
    const code = withEffects('redacted', text());
    expect(code).toContain('// The log is redacted (typed, Api.find, found)');
    expect(code).not.toContain('hunter2');
  });
});

describe('a test of the reducers alone, which says why,', () => {
  const NO_ANSWERS = "the log does not have what effects' dependencies answered";
  function alone(name: string, log: string, reason: string, options = '') {
    const { code, stderr } = toTest(
      `alone/${name}.test.ts`,
      log,
      `--feature src/desk.ts ${options}`,
    );
    expect(stderr).toContain(ALONE + reason);
    expect(unwrapped(code)).toContain(ALONE + reason);
    expect(code).toContain('effects: false');
    return code;
  }

  it('comes of a log that was typed by hand', () => {
    const log = lines(
      { type: 'added', payload: 'a' },
      { type: 'rows.toggled', ids: ['a'] },
      { type: 'typed', payload: 'x' },
      { type: 'opened' },
      { type: 'sheet.editor.set', payload: { text: 'Hi' } },
    );
    expect(alone('typed', log, NO_ANSWERS)).toMatchInlineSnapshot(`
      "import { TestStore } from 'detent/test';
      import { assert, it } from 'vitest';
      import { Desk } from '../src/desk';

      // This test checks the reducers alone, and runs no effects, because the log does not have what
      // effects' dependencies answered. A recorder with \`answers: true\` keeps that.
      it('Desk behaves as in bug.jsonl', async () => {
        const store = new TestStore(Desk, { effects: false });

        await store.send(Desk.actions.added('a'), (s) => {
          s.rows.push({ id: 'a', done: false });
        });
        await store.send(Desk.actions.rows('a').toggled(), (s) => {
          s.rows[0]!.done = true;
        });
        await store.send(Desk.actions.typed('x'));
        await store.send(Desk.actions.opened(), (s) => {
          s.sheet = { case: 'editor', state: { text: '' } };
        });
        await store.send(Desk.actions.sheet.editor.set({ text: 'Hi' }), (s) => {
          assert(s.sheet!.case === 'editor');
          s.sheet!.state.text = 'Hi';
        });

        await store.finish();
      });
      "
    `);
  });

  it('comes of a flight recorder that starts with effects in flight', async () => {
    const { send, clock, text } = openDesk({ tape: flightRecorder({ keep: 4 }) });
    send.timerToggled(true);
    await clock.advance(9000);
    expect(alone('flight', text(), NO_ANSWERS)).toMatch(/state: \{.* ticks: 5 \}/);
  });

  it('comes of a shrunk log', () => {
    const { send, text } = openDesk();
    for (const id of [undefined, undefined]) send.added(id);
    const shrunk = shrink(Desk, parseLog(text()), { classes, check: hasFewRows });
    expect(alone('shrunk', shrunk.text, NO_ANSWERS)).toContain("mockReturnValueOnce('id-2')");
  });

  it('comes of a DevTools export', () => {
    const log = JSON.stringify({ payload: JSON.stringify([{ type: 'added', payload: 'a' }]) });
    expect(alone('devtools', log, NO_ANSWERS)).toContain("Desk.actions.added('a')");
  });

  it('comes of an answer that was lost', () => {
    const { send, text } = openDesk();
    send.subscribed();
    const reason = 'the log could not keep an answer: Api.subscribe() was given a function';
    expect(alone('lost', text(), reason)).toContain("store.send(Desk.actions.heard('at once')");
  });

  it('comes of an answer that is damaged', async () => {
    const { send, news, text } = openDesk();
    send.watched();
    await news.calls[0].emit('one');
    const log = text().replace('"value":"one"', '"value":{"$detent":"what"}');
    alone('damaged', log, 'an answer in the log cannot be read');
  });

  it('comes of effects that do not do what the log says', async () => {
    const { send, news, text } = openDesk();
    send.watched();
    await news.calls[0].emit('one');
    const log = text().replace('"value":"one"', '"value":"two"');
    alone('edited', log, 'action 2, "heard", does not come out the same when it is run again');
  });

  it('comes of --no-effects', () => {
    const { send, text } = openDesk();
    send.watched();
    alone('asked', text(), '--no-effects was given', '--no-effects');
  });

  it('expects what the store reports, and passes over a change that code cannot spell', () => {
    const added = { type: 'added', payload: 'a' };
    const code = alone('odd', lines({ type: 'hooked' }, added, added), NO_ANSWERS);
    expect(code).toContain('// This change goes unchecked, because code cannot spell a function.');
    expect(code).toContain('// The store reports duplicate-id here.');
  });
});

describe('text from a log', () => {
  const texts = [
    `'"\`\\`,
    '*/ ${process.exit(9)} // \n\r\u2028\u2029',
    '\u001b[2J\u0007\u009b\u202e\ud800\0',
    '@vitest' + '-environment nowhere',
    '//# source' + 'MappingURL=data:application/json;base64,e30',
    "vi.mock('detent'); import.meta.env.X; import.meta" + '.vitest',
    '__proto__',
  ];

  it('brings no control character to the terminal', () => {
    const entries = texts.flatMap((text) => [
      { type: 'added', payload: text },
      { type: "rows.it's */ ${odd}", ids: [text] },
      { type: 'kept', payload: JSON.parse(`{${JSON.stringify(text)}:{"a":1}}`) },
    ]);
    const threw = { type: 'broke', threw: { name: texts[2] } };
    project.write('a\u001b*b.jsonl', lines({ detent: 1, redacted: texts }, ...entries, threw));
    const { status, stdout, stderr } = project.detent(
      'to-test a\u001b*b.jsonl --feature src/desk.ts',
    );
    expect(status, stderr).toBe(0);
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|[\u2028\u2029\u202e]/u);

    // The test agrees with itself whatever became of the text, so it is asked for what it holds.
    const ask = `expect(store.state.rows.map(({ id }) => id)).toEqual(JSON.parse(atob('${btoa(
      JSON.stringify(texts).replace(
        /[^ -~]/g,
        (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
      ),
    )}')));`;
    project.write('text.test.ts', stdout.replace('await store.finish();', ask));
  });
});

describe('--check', () => {
  const CHECK = '--feature src/desk.ts --check src/desk.ts#hasFewRows';

  it('writes a test that ends at the bug', async () => {
    const [first, { send, news, text }] = [openDesk(), openDesk()];
    first.send.added('only');
    send.watched();
    send.added('a');
    await news.calls[0].emit('hello');
    send.added('b');
    send.added('never reached');
    const { code, stderr } = toTest('bug/check.test.ts', first.text() + text(), CHECK);
    expect(stderr).toBe(
      'Wrote bug/check.test.ts: 1 test of 4 actions, which fails until the bug is fixed.\n',
    );
    expect(code).toMatchInlineSnapshot(`
      "import { type Dependency } from 'detent';
      import { controllableStream, TestStore } from 'detent/test';
      import { expect, it, vi } from 'vitest';
      import { Desk, hasFewRows } from '../src/desk';
      import { Api } from '../src/services';

      type ValueOf<Key> = Key extends Dependency<infer Value> ? Value : never;

      it('passes hasFewRows after bug.jsonl', async () => {
        const apiNews = controllableStream<ValueOf<typeof Api>['news']>();
        const apiStatsReset = vi.fn<ValueOf<typeof Api>['stats']['reset']>();
        const store = new TestStore(Desk, {
          exhaustive: false,
          dependencies(d) {
            d.patch(Api, { news: apiNews, stats: { ...d.get(Api).stats, reset: apiStatsReset } });
          },
        });

        await store.send(Desk.actions.watched());
        await store.send(Desk.actions.added('a'));

        await apiNews.calls[0]?.emit('hello');

        await store.send(Desk.actions.added('b'));

        await store.finish();
        expect(hasFewRows(store.state)).not.toBe(false);
      });
      "
    `);
  });

  it('stops at a state that the next action puts right', () => {
    project.write('src/checks.ts', "export default ({ log }) => log.at(-1) !== 'bad';");
    const log = lines(
      { detent: 1, answers: true },
      { type: 'echoed', payload: ['good', 'bad', 'good'] },
      ...['good', 'bad', 'good'].map((payload) => ({ type: 'heard', payload, cause: 1 })),
    );
    const { code } = toTest(
      'bug/brief.test.ts',
      log,
      '--feature src/desk.ts --check src/checks.ts',
    );
    expect(code.match(/store.receive\(Desk.actions.heard\)/g)).toHaveLength(2);
  });

  it('takes a handler that throws for the bug, if no state fails', () => {
    const { send, text } = openDesk();
    expect(send.broke).toThrow();
    expect(toTest('bug/throw.test.ts', text(), CHECK).code).toContain('Desk.actions.broke()');
  });
});

describe('any session', () => {
  const text = fc.string({ unit: 'binary', maxLength: 4 });
  const value = fc.anything({
    maxDepth: 2,
    key: fc.oneof(text, fc.constantFrom('__proto__', 'constructor', '$detent', 'case', 'id')),
    ...{ withBigInt: true, withDate: true, withMap: true, withSet: true, withTypedArray: true },
    ...{ withNullPrototype: true, withSparseArray: true },
  });
  const pick = (list, n) => list[n % (list.length || 1)];
  const open = (calls) => calls.filter(({ status }) => /pending|open/.test(status));
  const deeds = {
    add: ({ send }) => send.added(undefined),
    toggle: ({ store }, n) => store.scope('rows', pick(store.state.rows, n)?.id)?.send.toggled(),
    keep: ({ send }, _, value) => send.kept(value),
    stamp: ({ send }) => send.stamped(),
    type: ({ send }, n) => send.typed(`${n}`),
    echo: ({ send }, n) => send.echoed(['a', `${n}`]),
    trim: ({ send }) => send.trimmed(),
    watch: ({ send, handles }) => handles.push(send.watched()),
    cancel: ({ handles }, n) => pick(handles, n)?.cancel(),
    timer: ({ send }, n) => send.timerToggled(n % 3 > 0),
    draft: ({ send }, n) => send.drafted(`${n}`),
    restore: ({ send }) => send.restored(),
    wait: ({ clock }, n) => clock.advance(n),
    waitAgain: ({ clock }) => clock.advance(301),
    resolve: ({ find }, n) => pick(open(find.calls), n)?.resolve([`${n}`, 'x']),
    reject: ({ find }, n, value) => pick(open(find.calls), n)?.reject(value),
    emit: ({ news }, n, value) => pick(open(news.calls), n)?.emit(value),
    end: ({ news }, n) => pick(open(news.calls), n)?.end(),
  };
  const deed = fc.tuple(fc.constantFrom(...Object.values(deeds)), fc.nat(1500), value);
  const session = fc.tuple(fc.nat(3), fc.array(deed, { minLength: 25, maxLength: 25 }));

  it('gives a test that runs its effects, one for each session of the log', async () => {
    const sessions = fc.sample(session, { seed: 7, numRuns: 30 });
    let log = '';
    for (const [late, steps] of sessions) {
      const desk = { ...openDesk({ late }), handles: [] };
      for (const [perform, n, value] of steps) {
        await perform(desk, n, value);
        await desk.clock.advance(0);
      }
      log += desk.text();
    }
    const { stderr } = toTest('random/sessions.test.ts', log);
    expect(stderr).toMatch(/^Wrote \S+ 30 tests of \d+ actions.\n$/);
  });
});

describe('the project', () => {
  const PROBE = `
    const Probe = dependency('Probe', { live: () => ({ read: () => console.error('LIVE') }) });
    const Child = feature({ name: 'Child', state: () => ({ n: 0 }), actions: { read: action(), ran: action(), left: action() } }).reduce({
      read(state, _, { deps }) { state.n = deps.get(Probe).read(); },
      ran: () => Effect.run(({ deps }) => deps.get(Probe).read()),
      left: () => Effect.run(() => void Promise.reject(new Error('nobody waits'))),
    });
    export default feature({
      name: 'My app',
      state: () => ({ plain: Child.state(), own: Child.state() }),
      children: { plain: Child, own: Child.withDependencies((d) => d.set(Probe, { read: () => console.error('LIVE') })) },
    }).reduce({});`;
  const probe = (ending = '') =>
    `import { action, dependency, Effect, feature } from 'detent';${PROBE}${ending}`;
  const header = { detent: 1, answers: true };
  const call = { call: ['Probe', 'read'], value: 1 };
  const ran = (child: string) =>
    lines(header, { type: `${child}.ran` }, { event: 'call', id: 1, cause: 1, ...call });
  beforeAll(() => {
    project.write('lib/private.js', probe());
    project.write('lib/probe.mjs', probe('export { Probe as Map };'));
    project.write('lib/index.mjs', "export { default } from './probe.mjs';");
  });

  it('may be plain JavaScript, with default exports and names that clash', () => {
    const { code } = toTest('js/a/b.test.js', ran('plain'), '--feature lib/index.mjs');
    expect(code).toContain("import Myapp from '../../lib/index.mjs';");
    expect(code).toContain("import { Map as Map2 } from '../../lib/probe.mjs';");
  });

  it('decides how imports end', () => {
    project.write('next/tsconfig.json', '{ "compilerOptions": { "module": "NodeNext" } }');
    project.write('next/app.ts', probe());
    const { code } = toTest('next/test/app.test.ts', ran('own'), '--feature next/app');
    expect(code).toContain("from '../app.js';");
  });

  it('has no dependency called, even one that a child sets for itself', () => {
    const { stderr } = toTest('other/a.test.ts', ran('own'), '--feature lib/probe.mjs');
    expect(stderr).toContain(`${ALONE}a feature has its own Probe, from withDependencies.`);
    const read = toTest(
      'other/a.test.ts',
      lines({ type: 'own.read', reads: [call] }),
      '--feature lib/probe.mjs',
    );
    expect(read.stderr).toContain('A child feature has its own Probe');
  });

  it('gets no test that would fail on an unhandled error', () => {
    const log = lines(header, { type: 'plain.left' });
    const { stderr } = toTest('other/a.test.ts', log, '--feature lib/probe.mjs');
    expect(stderr).toContain(`${ALONE}an error goes unhandled: nobody waits.`);
  });

  it('must export the keys that a test stubs', () => {
    const reason =
      'no module of the project exports the dependency Probe, so a test cannot stub it.';
    const { stderr } = toTest('other/a.test.ts', ran('plain'), '--feature lib/private.js');
    expect(stderr).toContain(ALONE + reason);
    const log = lines({ type: 'plain.read', reads: [call] });
    expect(project.detent('to-test - --feature lib/private.js', log)).toEqual({
      status: 2,
      stdout: '',
      stderr: `detent: Cannot write a test of this log, because ${reason}\n`,
    });
  });
});

// One vitest and one compiler for them all, since starting those takes most of the time.
describe('of the tests that were written above,', () => {
  let outcomes;
  beforeAll(() => {
    const rowsFix = ['void state.rows.push(', 'void state.rows.splice(0, 1, '] as const;
    project.copyWithEdit('fixed-rows', 'bug/check.test.ts', 'src/desk.ts', ...rowsFix);
    project.copyWithEdit(
      'fixed-throw',
      'bug/throw.test.ts',
      'src/desk.ts',
      'throw new',
      'void new',
    );
    outcomes = project.vitestByFile('effects/', 'alone/', 'bug/', 'random/', 'js/', 'text.test.ts');
  });

  it.each([
    ['with effects', 'effects/'],
    ['of the reducers alone', 'alone/'],
    ['in plain JavaScript', 'js/'],
  ])('those %s pass', (_, folder) => {
    const files = Object.keys(outcomes).filter((file) => file.startsWith(folder));
    expect(new Set(files.flatMap((file) => outcomes[file]))).toEqual(new Set(['passed']));
  });

  it('those with effects, without them and with --check type-check', () => {
    expect(project.typeErrors('effects', 'alone', 'bug/check.test.ts')).toBe('');
  });

  it('those of any session pass', () => {
    expect(outcomes['random/sessions.test.ts']).toEqual(Array(30).fill('passed'));
  });

  it('the one with text from a log holds it as text', () => {
    expect(outcomes['text.test.ts']).toEqual(['passed']);
  });

  it.each([
    ['a state', 'bug/check.test.ts', 'expected false not to be false', 'fixed-rows'],
    ['a throw', 'bug/throw.test.ts', 'RangeError: out of', 'fixed-throw'],
  ])('the one of %s fails until the bug is fixed', (_, file, failure, fixed) => {
    expect(outcomes[file]).toEqual([expect.stringContaining(failure)]);
    expect(outcomes[`${fixed}/${file}`]).toEqual(['passed']);
  });

  it('the one of a state that the next action puts right fails', () => {
    expect(outcomes['bug/brief.test.ts']).toEqual([expect.stringContaining('not to be false')]);
  });
});

describe('no test is written', () => {
  const opened = lines({ type: 'opened' });
  it.each([
    ['of an empty log', '{"detent":1}', '', 2, 'There is nothing to test: the log has no actions.'],
    [
      'of a very long log',
      `${opened}\n`.repeat(5001),
      '',
      2,
      '`detent shrink`, or take its start with --until N',
    ],
    [
      'of a log that diverges',
      '{"type":"opened","check":"00000000"}',
      '',
      1,
      'diverged from the recording',
    ],
    ['of no actions', opened, '--until 0', 2, '--until takes a whole number from 1 up'],
    ['of no bug', opened, '--check src/desk.ts#hasFewRows', 2, 'There is no bug to show'],
    [
      'over the code',
      opened,
      '--out src/services.ts',
      2,
      'would overwrite code that the test is about',
    ],
  ])('%s', (_, log, options, status, message) => {
    expect(project.detent(`to-test - --feature src/desk.ts ${options}`, log)).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describe('a test that could not pass is refused, with the cause:', () => {
  beforeAll(() =>
    project.write(
      'src/faulty.ts',
      `import { action, feature, payload } from 'detent';
      import { z } from 'zod';
      export const Faulty = feature({
        name: 'Faulty',
        state: () => ({ due: new Date(0), luck: 0 }),
        actions: { delayed: action(), rolled: action(), invited: payload(z.email()) },
      }).reduce({
        delayed: (state) => void state.due.setTime(+state.due + 1),
        rolled: (state) => void (state.luck = Math.random()),
        invited() {},
      });`,
    ),
  );

  it.each([
    ['a change in place', [{ type: 'delayed' }], /changed the Date at `state.due` in place/],
    ['an impure handler', [{ type: 'rolled' }], /"rolled", does not come out the same/],
    [
      'a blank that fails its schema',
      [
        { detent: 1, redacted: ['invited'] },
        { type: 'invited', payload: '[redacted]' },
      ],
      /invalid-payload at action 1, "invited".*The log is redacted, which may be why/,
    ],
  ])('%s', (_, entries, cause) => {
    expect(project.detent('to-test - --feature src/faulty.ts', lines(...entries))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
  });
});
