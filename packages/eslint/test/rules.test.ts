import detent from 'detent/eslint';
import { Linter } from 'eslint';
import { Linter as Linter9 } from 'eslint-9';
import typescript from 'typescript-eslint';
import { describe, expect, it } from 'vitest';

const imports =
  "import { dependency, each, Effect, feature, findById, oneOf, stored } from 'detent';";
const inHandler = (body, before = '') =>
  `${imports} ${before}; feature({}).reduce({ tapped(state, payload, { deps }) { ${body} } });`;

describe.each([
  ['ESLint 10', Linter, {}],
  ['ESLint 9', Linter9, {}],
  ['ESLint 10 with the TypeScript parser', Linter, { parser: typescript.parser }],
])('%s', (_, Engine, languageOptions) => {
  const lint = (code) =>
    new Engine().verify(code, [
      { languageOptions: { ...languageOptions, parserOptions: { ecmaFeatures: { jsx: true } } } },
      detent.configs.recommended,
    ]);

  /** The code marks «what should be flagged», and nothing else may be. */
  const check = (rule) => (marked) => {
    const code = marked.replace(/[«»]/g, '');
    const flagged = lint(code).map((problem) => [
      problem.ruleId ?? problem.message,
      code.slice(problem.column - 1, problem.endColumn - 1),
    ]);
    expect(flagged).toEqual(
      [...marked.matchAll(/«(.*?)»/g)].map(([, text]) => [`detent/${rule}`, text]),
    );
  };

  describe('pure-handlers', () => {
    it.each([
      [
        'Date.now()',
        '`Date.now()` makes this handler depend on when it runs. Use the Clock dependency: `deps.get(Clock).now()`.',
      ],
      ['new Date()', '`new Date(deps.get(Clock).now())`'],
      ['performance.now()', 'Clock'],
      ['Math.random()', '`deps.get(Random).next()`'],
      ['crypto.randomUUID()', '`deps.get(Uuid).next()`'],
      ['fetch(url)', 'Put it in a dependency of your own, and call that from `Effect.run`.'],
      ['setTimeout(f, 1)', 'wait there on the Clock dependency'],
      ['setInterval(f, 1)', '`deps.get(Clock).timer(ms, signal)`'],
    ])('names the dependency to use for %s', (call, advice) => {
      expect(lint(inHandler(`state.x = ${call};`))).toMatchObject([
        { severity: 2, message: expect.stringContaining(advice) },
      ]);
    });

    it.each([
      inHandler(
        '«globalThis.Date.now()»; «window.fetch(url)»; «Math["random"]()»; «crypto?.randomUUID()»; «Date()»',
      ),
      inHandler('state.rows.forEach((row) => { row.at = «Date.now()»; });'),
      inHandler('state.ids = Array.from({ length: 3 }, () => «Math.random()»);'),
      inHandler('return Effect.run(async () => {}, { id: «Math.random()» });'),
      inHandler('return Effect.send(stamped(«Date.now()»));'),
      inHandler(
        'state.a = now(); state.b = now();',
        'function now() { return again() ?? «Date.now()»; } const again = () => now()',
      ),
      inHandler('state.id = «randomUUID()»;', "import { randomUUID } from 'node:crypto'"),
      inHandler('const { random } = Math; «random()»;'),
      `${imports} feature({}).reduce({ rows: { edit: { saved: () => { «Date.now()»; } } } });`,
      `${imports} const F = feature({}).reduce({}); F.after(() => { «Date.now()»; }).onChange((s) => s.a, () => { «new Date()»; });`,
      `${imports} function tapped() { «Date.now()»; } const shared = { tapped }; const D = feature({}); D.reduce({ ...shared, held: tapped });`,
      "import * as d from 'detent'; d.feature({}).reduce({ a() { «Date.now()»; } });",
      "const { feature: declare } = require('detent'); declare({}).reduce({ a() { «Date.now()»; } });",
      "import { Declared } from './declared'; Declared.reduce({ a() { «Date.now()»; } });",
      `${imports} feature({}).reduce({}).onChange((s) => s.due < «Date.now()», () => {});`,
      `${imports} feature({}).reduce({}).subscription(() => «Math.random()», () => { «fetch(url)»; }).after(() => { «Date()»; });`,
      `${imports} feature({ uses: { session } }).reduce({ session: { signedOut() { «Date.now()»; } } });`,
      `${imports} const Root = oneOf({ a }); Root.reduce({ a: { done() { «Date.now()»; } } }).after(() => { «Date()»; });`,
    ])('flags %s', check('pure-handlers'));

    it.each([
      inHandler(
        'return Effect.run(async () => { await fetch(url); setTimeout(f); }, { catch: () => Date.now() });',
      ),
      inHandler('const work = async () => fetch(url); return Effect.run(work);'),
      inHandler('return request(() => fetch(url));'),
      `${imports} feature({}).reduce({}).subscription(() => true, () => Effect.run(() => fetch(url)));`,
      `${imports} billing.subscription(() => Date.now());`,
      inHandler('return load();', 'const load = () => Effect.run(() => fetch(url))'),
      inHandler(
        'state.at = new Date(deps.get(Clock).now()); state.x = Math.round(Date.UTC(2000));',
      ),
      inHandler(
        'const { fetch, Date } = payload; fetch(); Date.now(); payload.fetch(); new Date();',
      ),
      inHandler(
        'fetch(); crypto.randomUUID();',
        "import { fetch } from './api'; const crypto = makeFake()",
      ),
      `${imports} rows.reduce((sum) => sum + Math.random(), 0); rows.reduce(add, { at: () => Date.now() });`,
      "import { rows } from './rows'; rows.reduce(() => Math.random());",
      `${imports} app.after(() => Date.now()); input.onChange(a, () => Date.now());`,
      `${imports} function f(feature) { feature({}).reduce({ a() { Date.now(); } }); }`,
      "import { feature } from 'maps'; feature({}).reduce({ a() { Date.now(); } });",
      `${imports} const a = b.after(f), b = a.after(f), c = d, d = c, e = e.x, g = { g }; c.reduce({}); feature({}).reduce({ g, h() { e(); } });`,
    ])('leaves alone %s', check('pure-handlers'));
  });

  describe('no-draft-in-effect', () => {
    it('points to the state argument', () => {
      expect(lint(inHandler('return Effect.run(() => state.id);'))[0].message).toBe(
        "`state` is a draft, which is gone by the time that this effect runs. Use the effect's own `state` argument, or read the fields that you need before you build the effect.",
      );
    });

    it.each(
      [
        'return Effect.run(async ({ send }) => send(«state».id), { catch: () => «state».id });',
        'const work = () => save(«state»); return Effect.run(work);',
        'return request(async () => find(«state».query));',
        'const all = state; return Effect.run(() => save(«all»));',
        'const todo = state.todos[0]; return Effect.run(() => save(«todo».title));',
        'const todo = state.todos.find(isDue); todo.done = true; return Effect.run(() => save(«todo»));',
        'const todo = findById(state.todos, payload); return Effect.run(() => save(«todo».title));',
        'const { todos } = state; return Effect.run(() => «todos».map(save));',
        'const todo = state.list?.todos.at(-1); return Effect.run(() => { const { id } = «todo»; });',
        'return Effect.merge(...state.todos.map((todo, n) => Effect.run(() => save(«todo».id, n.x))));',
        'for (const todo of state.todos) all.push(Effect.run(() => save(«todo».id)));',
        'return Effect.run(() => { const todo = «state».todos[0]; save(todo.id); });',
      ].map((body) => inHandler(body)),
    )('flags %s', check('no-draft-in-effect'));

    it.each(
      [
        'return Effect.run(async ({ state }) => save(state.id), { id: state.id });',
        'return Effect.run(() => save(payload.id));',
        'const { query, count } = state; return Effect.run(() => find(query.trim(), query.length, query[0], count));',
        'const todo = state.todos[0], id = todo.id; return Effect.run(() => save(id));',
        'const { due, file } = state; return Effect.run(() => save(due.getTime(), file.size));',
        'const todo = { ...state.todos[0] }; return Effect.run(() => save(todo.id));',
        'const ids = state.todos.map((todo) => todo.id); return Effect.run(() => ids.forEach(save));',
        'let todo = state.todos[0]; todo = copy(todo); return Effect.run(() => save(todo.id));',
        'state.todos.forEach((todo) => { todo.rank = state.count; });',
      ].map((body) => inHandler(body)),
    )('leaves alone %s', check('no-draft-in-effect'));

    it.each([
      'subscription((s) => s.room, (room) => Effect.run(() => join(room.id)))',
      'after((state, _, { shared }) => { const { user } = shared.session; return Effect.run(() => save(user.id)); })',
      'after(() => Effect.run(({ latest, shared }) => { const now = latest(); save(now.id, shared.session); }))',
    ])('leaves alone what is frozen in %s', (call) => {
      check('no-draft-in-effect')(`${imports} feature({}).reduce({}).${call};`);
    });

    it.runIf(languageOptions.parser)('sees through TypeScript', () => {
      check('no-draft-in-effect')(
        inHandler(
          'const todo = state.todos[0]! as Todo; return Effect.run(() => «todo»!.id as typeof state.id);',
        ),
      );
      check('pure-handlers')(
        `${imports} feature({}).reduce({ a() { «Date.now()»; } } satisfies Handlers);`,
      );
    });
  });

  describe('return-effect', () => {
    it('says to return it', () => {
      expect(lint(inHandler('Effect.dismiss();'))[0].message).toMatch(
        /^This Effect never runs: .* Return it, with `Effect.merge`/,
      );
    });

    it.each([
      inHandler('«Effect.run(work)»; if (state.on) «Effect.cancel(1)»;'),
      inHandler('state.on && «Effect.dismiss()»; void «Effect.send(a)»;'),
      inHandler('const effect = «Effect.merge(Effect.send(a), Effect.send(b))»;'),
      inHandler('state.ids.forEach((id) => «Effect.cancel(id)»);'),
      inHandler('return Effect.run(async () => { await «Effect.send(a)»; });'),
      inHandler('«Saved.save(state.todos)»;', "const Saved = stored('todos')"),
      inHandler('«load()»;', 'function load() { return Effect.run(work); }'),
      `${imports} feature({}).reduce({}).subscription(() => true, () => { «Effect.run(work)»; });`,
    ])('flags %s', check('return-effect'));

    it.each([
      inHandler('return state.on ? Effect.run(work) : Effect.none;'),
      inHandler('const effect = Effect.run(work); state.on = true; return effect;'),
      inHandler('const all = []; all.push(Effect.send(a)); return Effect.merge(...all);'),
      inHandler('return Effect.merge(...state.ids.map((id) => Effect.cancel(id)));'),
      inHandler('const Effect = payload; Effect.run(); payload.save();'),
      inHandler('again();', 'function again() { return again(); }'),
      `${imports} expect(() => { Effect.run(1); }).toThrow();`,
    ])('leaves alone %s', check('return-effect'));
  });

  describe('compare-by-id', () => {
    const withRows = (body) =>
      `${imports} feature({ children: { rows: each(Row) } }).reduce({ removed(state, row) { ${body} } });`;

    it('says what to compare', () => {
      expect(lint(withRows('state.rows.find((each) => each === row);'))[0].message).toBe(
        '`each` is a draft, and so is never the same object as `row`. Compare their ids, or use `findById`, `removeById` or `indexOf`.',
      );
    });

    it.each([
      withRows('state.rows = state.rows.filter((other) => «other !== row»);'),
      inHandler('for (const tag of state.tags) if («payload === tag») tag.count++;'),
      inHandler('state.last = payload.id; state.tags.findIndex((tag) => «tag == payload»);'),
    ])('flags %s', check('compare-by-id'));

    it.each([
      withRows('state.rows = state.rows.filter((other) => other.id !== row.id);'),
      withRows('state.rows = state.rows.filter(({ id }) => id !== row);'),
      withRows('state.ids = state.ids.filter((id) => id !== row);'),
      withRows('const [first] = state.rows; state.rows.filter((other) => other !== first);'),
    ])('leaves alone %s', check('compare-by-id'));
  });

  describe('destructure-fields', () => {
    const inView = (body) =>
      `import { useFields } from 'detent/react'; function View({ store }) { ${body} }`;

    it('says to take it apart', () => {
      expect(lint(inView('return useFields(store);'))[0].message).toContain(
        'Take it apart, as in `const { title } = useFields(store)`',
      );
    });

    it.each(
      [
        'return <Card fields={«useFields(store)»} />;',
        'const ref = useRef(«useFields(store)»); ref.current = «useFields(store)»;',
        'const state = useFields(store); useEffect(save, [«state», state.id]); return show(«state»);',
        'const state = useFields(store); const all = «state»; return { «state» };',
        'const state = useFields(store); return <a onClick={() => open(«state».id)} />;',
      ].map(inView),
    )('flags %s', check('destructure-fields'));

    it.each([
      inView(
        'const { title, ...rest } = useFields(store); return <Card {...rest} title={title} />;',
      ),
      inView('return <Card {...useFields(store)}>{useFields(store)?.title}</Card>;'),
      inView(
        "const state = useFields(store); return 'value' in state ? state.value : state.error;",
      ),
      inView(
        'const state = useFields(store); return state.rows.map((row) => row.id === state.picked);',
      ),
      "import { useFields } from 'forms'; show(useFields());",
    ])('leaves alone %s', check('destructure-fields'));
  });

  describe('test-value-for-settings', () => {
    const flagged = (live, before = '') =>
      `${imports} ${before}; «dependency»('Flags', { live: ${live} });`;

    it('names the setting, and only warns', () => {
      const code = `${imports} dependency('Flags', { live: () => ({ load() {}, pay: { beta: false } }) });`;
      expect(lint(code)).toMatchObject([
        { severity: 1, message: expect.stringMatching(/^`pay.beta` is a plain setting.*`test: /) },
      ]);
    });

    it.each([
      flagged('() => true'),
      flagged('() => ({ beta: location.host !== home })'),
      flagged('() => { const beta = import.meta.env.BETA; return { beta }; }'),
      flagged('() => ({ retries: Number(given), fetch })'),
      flagged('() => ({ get region() { return given ?? "eu"; } })'),
      flagged(
        'make',
        'const defaults = { max: 3 }; const make = () => Object.freeze({ ...defaults })',
      ),
    ])('flags %s', check('test-value-for-settings'));

    it.each(
      [
        '{ live: () => ({ beta: true }), test: () => ({ beta: false }) }',
        '{ live: () => ({ beta: true }), ...others }',
        '{ live: () => ({ fetch: () => 1, users: { list }, client: new Client(), log: console.log }) }',
        '{ live: () => { const url = "/api"; return isOn ? { load: () => fetch(url) } : null; } }',
        '{ live: () => loop }',
      ].map((factories) => `${imports} const loop = { loop }; dependency('Api', ${factories});`),
    )('leaves alone %s', check('test-value-for-settings'));
  });
});
