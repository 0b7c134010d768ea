import type { AnyFeature } from '@detent/core';
import { CallSite, failure } from '../failure';
import { Deepening } from './deepen';
import { minimise } from './minimise';
import {
  badOption,
  type ExploreOptions,
  isArbitrary,
  namesEndpoint,
  type Settings,
  settingsOf,
} from './options';
import { Patience } from './patience';
import { type FastCheckModule, loadFastCheck, type Move, plans, samplers } from './plan';
import { explainFailure } from './report';
import { Run } from './run';
import { Survey } from './survey';
import { signatureOf, type Trace } from './trace';
import type { Explored } from './world';

type Plan = readonly Move[] | ((run: Run) => Iterable<Move>);

/** What a wait in real time counts for, so that slow fakes do not make a test several times as slow. */
const STEPS_PER_WAIT = 20;

const movesOf = ({ steps }: Trace): Move[] => steps.map(({ move }) => move);

/** The runs of one call of `explore`. */
class Exploration {
  readonly actionCounts = new Map<string, number>();
  readonly survey: Survey;
  readonly #patience: Patience;
  readonly #deepening: Deepening;

  constructor(
    private readonly feature: Explored,
    private readonly settings: Settings,
    private readonly fc: FastCheckModule,
  ) {
    this.survey = new Survey(settings.reorderRequests);
    this.#patience = new Patience(settings.timeout);
    this.#deepening = new Deepening(settings, samplers(fc, settings));
  }

  /** The smallest failing run that can be found, if any fails. */
  async findFailure(): Promise<Trace | undefined> {
    const [first, shrunk = first] = (await this.#tryAtRandom()) ?? [await this.#tryDeeper()];
    if (!first || !shrunk) return undefined;
    const smallest = await minimise(shrunk, (plan) => this.#follow(plan));
    // Shrinking was short with work that takes real time, so its result must hold up to a full wait.
    const again = await this.#follow(movesOf(smallest), new Patience(this.settings.timeout));
    return signatureOf(again) === signatureOf(smallest) ? smallest : first;
  }

  /** The first run that failed, and the smallest that fast-check made of it. */
  async #tryAtRandom(): Promise<[Trace, Trace] | undefined> {
    const { fc, settings } = this;
    const found: { first?: Trace; smallest?: Trace; misuse?: { error: unknown } } = {};
    const passes = async (plan: Move[]): Promise<boolean> => {
      if (found.misuse) return true;
      const trace = await this.#follow(plan).catch((error) => void (found.misuse = { error }));
      if (!trace) return false;
      if (!trace.fault) this.#deepening.learn(trace);
      if (!trace.fault || signatureOf(trace) !== signatureOf((found.first ??= trace))) return true;
      found.smallest = trace;
      return false;
    };
    const { seed, runs, actions } = settings;
    // fast-check shrinks payloads and moves together. With no payloads to shrink, `minimise` is quicker.
    const endOnFailure = typeof actions === 'function' || !actions.some(isArbitrary);
    await fc.check(fc.asyncProperty(plans(fc, settings), passes), {
      seed,
      numRuns: runs,
      endOnFailure,
    });
    if (found.misuse) throw found.misuse.error;
    return found.first && [found.first, found.smallest!];
  }

  async #tryDeeper(): Promise<Trace | undefined> {
    const { runs, maxSteps } = this.settings;
    let stepsLeft = runs * maxSteps;
    for (let run = 0; run < runs && stepsLeft > 0; run++) {
      const plan = this.#deepening.nextPlan();
      if (!plan) break;
      const { waits } = this.#patience;
      const trace = await this.#follow(plan);
      if (trace.fault) return trace;
      stepsLeft -= trace.stepsTaken + STEPS_PER_WAIT * (this.#patience.waits - waits);
    }
    return undefined;
  }

  async #follow(plan: Plan, patience = this.#patience): Promise<Trace> {
    const { survey, actionCounts } = this;
    const { revision } = survey;
    const run = new Run(this.feature, this.settings, patience, survey);
    const trace = await run.follow(typeof plan === 'function' ? plan(run) : plan);
    for (const { reductions } of [{ reductions: trace.opening }, ...trace.steps]) {
      for (const { action } of reductions)
        actionCounts.set(action.type, (actionCounts.get(action.type) ?? 0) + 1);
    }
    if (!trace.fault) return trace;
    // A failure counts only if it comes again with what is now known of the dependencies.
    survey.leaveDataAlone();
    if (survey.revision === revision) return trace;
    return this.#follow(typeof plan === 'function' ? movesOf(trace) : plan, patience);
  }
}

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
  const exploration = new Exploration(root, settings, await loadFastCheck());
  const failing = await exploration.findFailure();
  if (failing) throw explainFailure(root, settings, failing, site);

  if (exploration.actionCounts.size === 0) {
    const message = `${root.name}: explore could send none of its actions, so it checked nothing. An action for a child is sent only while that child is there: add the action that makes the child, or start from a \`state\` that has it.`;
    throw failure('explore-nothing-sent', message, site);
  }
  const endpoints = [...exploration.survey.endpoints];
  const isUncalled = (name: string): boolean =>
    !endpoints.some((each) => namesEndpoint(name, each));
  const uncalled = typeof settings.failures === 'object' && settings.failures.find(isUncalled);
  if (uncalled) {
    throw badOption(
      `\`failures\` names ${uncalled}, which no run called. They called ${endpoints.join(', ') || 'nothing asynchronous'}.`,
    );
  }
  return { actionCounts: Object.fromEntries(exploration.actionCounts) };
}
