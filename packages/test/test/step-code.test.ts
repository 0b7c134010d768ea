import { creatorCode, stepCode } from '@detent/print/internal';
import { each, emptyStack, feature, oneOf, optional, stack } from 'detent';
import { expect, it } from 'vitest';
import { Counter } from './fixtures/counter';

const Screen = feature({
  name: 'Screen',
  state: () => ({ rows: [], path: emptyStack() }),
  children: { rows: each(Counter), path: stack(Counter) },
}).reduce({});
const App = feature({
  name: 'App',
  state: () => ({ path: emptyStack(), sheet: null }),
  children: { path: stack(Screen), sheet: optional(oneOf({ 'the counter': Counter })) },
}).reduce({});

it.each([
  'A.path.popFrom',
  "A.path(0).rows('a').ticked",
  'A.path(0).path.popFrom',
  'A.path(0).path(1).ticked',
  'A.sheet.dismiss',
  "A.sheet['the counter'].ticked",
])('spells the creator %s', (code) => {
  const action = new Function('A', `return ${code}(0)`)(App.actions);
  expect(creatorCode(App, 'A', action)).toBe(code);
});

const linesFor = (method, payload, after = {}) =>
  stepCode(method, Counter, {}, { action: Counter.actions.factLoaded(payload), before: {}, after });

it('puts each argument on its own line when the first is long', () => {
  expect(linesFor('send', 'x'.repeat(40), { n: 1 }).lines).toEqual([
    'await store.send(',
    `  Counter.actions.factLoaded('${'x'.repeat(40)}'),`,
    '  (s) => {',
    '    s.n = 1;',
    '  },',
    ');',
  ]);
});

it('receives a payload that no code can rebuild with an uncalled creator, but cannot send it', () => {
  expect(linesFor('receive', () => {})).toMatchObject({
    lines: ['await store.receive(Counter.actions.factLoaded);'],
    gaps: [],
  });
  expect(linesFor('send', () => {}).gaps).toEqual(['a function']);
});
