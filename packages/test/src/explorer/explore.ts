import type { AnyFeature } from '@detent/core';
import { CallSite, failure } from '../failure';
import { endpointName } from './held-calls';
import { minimise } from './minimise';
import { badOption, type ExploreOptions, isArbitrary, type Settings, settingsOf } from './options';
import { Patience } from './patience';
import { loadFastCheck, type Move, plans } from './plan';
import { explainFailure } from './report';
import { Run } from './run';
import { signatureOf, type Trace } from './trace';
import type { Explored } from './world';

/**
 * Looks for races. It sends sequences of actions to a real store, and lets dependency calls and
 * sleeps finish in every order. If a check fails, it rejects with the smallest run that it can find
 * and a test of it. Otherwise it resolves with how often each type of action was reduced.
 *
 * @example
 * await explore(Search, {
 *   actions: [Search.actions.typed('a'), Search.actions.typed('ab')],
 *   dependencies: (d) => d.patch(Api, { find: async (query) => [query] }),
 *   settled: (state) => state.results.every((result) => result === state.query),
 * });
 */
export async function explore<F extends AnyFeature>(
  feature: F,
  options: ExploreOptions<NoInfer<F>>,
): Promise<{ readonly actionCounts: Readonly<Record<string, number>> }> {
  const site = new CallSite(explore);
  const root = feature as unknown as Explored;
  const settings = settingsOf(options as Partial<Settings>);
  const fc = await loadFastCheck();
  const follow = (plan: readonly Move[], patience: Patience) =>
    new Run(root, settings, patience).follow(plan);

  const patience = new Patience(settings.timeout);
  const counts = new Map<string, number>();
  const endpoints = new Set<string>();
  const found: { first?: Trace; smallest?: Trace; misuse?: { error: unknown } } = {};

  async function passes(plan: Move[]): Promise<boolean> {
    if (found.misuse) return true;
    const trace = await follow(plan, patience).catch((error) => void (found.misuse = { error }));
    if (!trace) return false;
    for (const call of trace.calls) endpoints.add(endpointName(call));
    for (const { action } of trace.steps.flatMap((step) => step.reductions)) {
      counts.set(action.type, (counts.get(action.type) ?? 0) + 1);
    }
    if (!trace.fault || signatureOf(trace) !== signatureOf((found.first ??= trace))) return true;
    found.smallest = trace;
    return false;
  }

  const { seed, runs, actions } = settings;
  // Only fast-check can shrink what an arbitrary made. `minimise` is quicker at the rest.
  const endOnFailure = typeof actions === 'function' || !actions.some(isArbitrary);
  await fc.check(fc.asyncProperty(plans(fc, settings), passes), {
    seed,
    numRuns: runs,
    endOnFailure,
  });
  if (found.misuse) throw found.misuse.error;

  if (found.first && found.smallest) {
    const smallest = await minimise(found.smallest, (plan) => follow(plan, patience));
    // Shrinking was short with work that takes real time, so its result must hold up to a full wait.
    const again = await follow(
      smallest.steps.map((step) => step.move),
      new Patience(settings.timeout),
    );
    const trace = signatureOf(again) === signatureOf(smallest) ? smallest : found.first;
    throw explainFailure(root, settings, trace, site);
  }

  if (counts.size === 0) {
    const message = `${root.name}: explore could send none of its actions, so it checked nothing. An action for a child is sent only while that child is there: add the action that makes the child, or start from a \`state\` that has it.`;
    throw failure('explore-nothing-sent', message, site);
  }
  const uncalled =
    typeof settings.failures === 'object' && settings.failures.find((name) => !endpoints.has(name));
  if (uncalled) {
    throw badOption(
      `\`failures\` names ${uncalled}, which no run called. They called ${[...endpoints].join(', ') || 'nothing asynchronous'}.`,
    );
  }
  return { actionCounts: Object.fromEntries(counts) };
}
