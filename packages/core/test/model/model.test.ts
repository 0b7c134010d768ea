// MODEL_CASES sets the number of cases, and prints how many reached each situation. MODEL_SEED picks
// other cases. With NODE_ENV=production the store makes its rows' nodes later.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cases } from './cases';
import { compare } from './compare';

const numRuns = Number(process.env.MODEL_CASES ?? 1000);
const seed = Number(process.env.MODEL_SEED ?? 1);

const SITUATIONS = [
  ...['each', 'optional', 'oneOf', 'stack', 'self', 'three kinds'].map(
    (it) => `an action through ${it}`,
  ),
  ...['push', 'popFrom', 'dismiss', 'answered'].map((name) => `the action ${name}`),
  'an action that the root does not handle',
  'a handler that throws',
  'a notification',
  'a row that changes its own id',
  'a dropped action',
  'a send to a scope that has gone',
  'a send by a cancelled effect',
  'a cancel by id',
  'a cancel by handle',
  'an ancestor’s effect spared by a handle',
  'a disposal',
  'a replaced effect',
  'a throttled call held back',
  'effects ended with their child',
  'an effect of a child that went in the same action',
  'Effect.dismiss',
  'an action from a user to a shared feature',
  'a user that listens',
  'several users that listen',
  'a shared feature’s effect spared by a handle',
  'a subscription stopped by its key',
  'a key changed by shared state',
  'several keys that change at once',
];

it('does what a simple model of it does', { timeout: 60_000 + numRuns * 200 }, async () => {
  const counts = Object.fromEntries(SITUATIONS.map((situation) => [situation, 0]));
  const agrees = fc.asyncProperty(cases, async (generated) => {
    const reached = new Set();
    await compare(generated, (situation) => reached.add(situation));
    for (const situation of SITUATIONS) if (reached.has(situation)) counts[situation]++;
  });
  await fc.assert(agrees, { numRuns, seed, includeErrorInReport: true });

  if (process.env.MODEL_CASES) console.table(counts);
  // Agreement means little if the cases never get anywhere.
  expect(SITUATIONS.filter((situation) => counts[situation] < numRuns / 500)).toEqual([]);
});
