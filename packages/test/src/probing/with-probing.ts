import { CallSite } from '../failure';
import { withProbesOn } from './ambient';
import { createDispatcher, type Dispatcher } from './dispatcher';
import { EffectTree } from './effect-tree';
import type { ProbedEffect } from './probed-effect';
import { nameReused, overlapping, type Scene, stuck } from './probing-errors';
import { Scheduler } from './scheduler';

/**
 * Parks `body` and all that it spawns, and lets `test` move them on from probe to probe. When
 * `test` ends, all that is parked is released. Resolves with what the body returned.
 *
 * `timeout` is how long a dispatch waits for running code, in real milliseconds (default 1,000).
 *
 * @example
 * await withProbing(() => model.upload(), async (dispatcher) => {
 *   await dispatcher.runUpToProbe('half');
 *   expect(model.progress).toBe(0.5);
 * });
 */
export function withProbing<T>(
  body: () => T | Promise<T>,
  test: (dispatcher: Dispatcher) => unknown,
  { timeout = 1000 }: { readonly timeout?: number } = {},
): Promise<T> {
  const site = new CallSite(withProbing);
  return withProbesOn(async (context) => {
    const tree = new EffectTree(context);
    const scheduler = new Scheduler(tree, timeout);
    const result = tree.start(tree.body, body);
    // The body's error is thrown below, once the test has had its say.
    result.catch(() => {});

    let isDispatching = false;
    let isOver = false;
    async function dispatch(scene: Scene, remaining: () => ProbedEffect[]): Promise<void> {
      if (isDispatching) throw overlapping(scene);
      isDispatching = true;
      try {
        await scheduler.run(scene, () => (isOver ? [] : remaining()));
      } finally {
        isDispatching = false;
      }
    }

    try {
      await tree.runTest(() => test(createDispatcher(tree, dispatch)));
      if (isDispatching) throw overlapping({ tree, site });
      if (tree.reusedPath !== undefined) throw nameReused({ tree, site }, tree.reusedPath);
    } finally {
      isOver = true;
      tree.close();
    }

    await scheduler.until(() =>
      [...tree.body.subtree()].every(
        (effect) => effect.outcome || (effect.stalled && effect !== tree.body),
      ),
    );
    if (!tree.body.outcome) throw stuck({ tree, site }, tree.body, timeout);
    return result;
  });
}
