import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { onEachHandler, runsWith } from '../handlers';
import { originOf } from '../names';

const messages = {
  time: '`{{call}}` makes this handler depend on when it runs. Use the Clock dependency: `deps.get(Clock).now()`.',
  date: '`{{call}}` makes this handler depend on when it runs. Use the Clock dependency: `new Date(deps.get(Clock).now())`.',
  random:
    '`{{call}}` gives this handler another result each time. Use the Random dependency: `deps.get(Random).next()`.',
  uuid: '`{{call}}` gives this handler another result each time. Use the Uuid dependency: `deps.get(Uuid).next()`.',
  network:
    '`{{call}}` is a side effect. Put it in a dependency of your own, and call that from `Effect.run`.',
  timer:
    '`{{call}}` starts work that the store cannot cancel. Return `Effect.run`, and wait there on the Clock dependency: `await sleep(ms)` or `deps.get(Clock).timer(ms, signal)`.',
};

const impure = new Map<string, keyof typeof messages>([
  ['Date', 'date'],
  ['Date.now', 'time'],
  ['performance.now', 'time'],
  ['Math.random', 'random'],
  ['crypto.getRandomValues', 'random'],
  ['crypto.randomUUID', 'uuid'],
  ['fetch', 'network'],
  ['setTimeout', 'timer'],
  ['setInterval', 'timer'],
  ['setImmediate', 'timer'],
  ['requestAnimationFrame', 'timer'],
  ['requestIdleCallback', 'timer'],
  ['queueMicrotask', 'timer'],
]);

/** The modules of Node that export those globals, with the path that the exports have there. */
const globalPathOf = new Map([
  ['crypto', ['crypto']],
  ['perf_hooks', []],
  ['timers', []],
  ['timers/promises', []],
]);

export const pureHandlers: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Keep the time, randomness, the network and timers out of handlers' },
    schema: [],
    messages,
  },
  create({ sourceCode, report }) {
    const seen = new Set<Node>();
    return onEachHandler(sourceCode, ({ node: handler }) => {
      for (const node of runsWith(sourceCode, handler, seen)) {
        if (node.type !== 'CallExpression' && node.type !== 'NewExpression') continue;
        const isNew = node.type === 'NewExpression';
        const origin = originOf(sourceCode, node.callee);
        if (!origin || (isNew && node.arguments.length > 0)) continue;

        const prefix = origin.module ? globalPathOf.get(origin.module.replace(/^node:/, '')) : [];
        const name = prefix ? [...prefix, ...origin.path].join('.') : '';
        const messageId = impure.get(name);
        if (messageId)
          report({ node, messageId, data: { call: `${isNew ? 'new ' : ''}${name}()` } });
      }
    });
  },
};
