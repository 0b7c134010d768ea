import type { Action } from '@detent/core';
import { displayBriefly } from '@detent/print/internal';
import { seededRandom } from '../generators';
import { Frontier, movesTo, rarityAt, type Spot, weighted } from './frontier';
import type { Settings } from './options';
import type { Move, Sampler } from './plan';
import type { Run } from './run';
import type { Step, Trace } from './trace';

const MOST_NEW_STEPS = 24;
/** After this many in a row that have been taken before, a run has lost its way. */
const MOST_FAMILIAR_STEPS = 3;

interface Choice {
  readonly name: string;
  readonly move: () => Move;
  /** It makes another action each time, so having tried it says little. */
  readonly isArbitrary?: boolean;
}

/**
 * Random runs seldom get far into a flow with many steps in a row. This makes runs that go back to
 * a rare situation, and on from there by the moves that are least known.
 */
export class Deepening {
  readonly #frontier = new Frontier();
  readonly #random: () => number;
  /** For each move, how often it was tried, and how often it led to something more common. */
  readonly #records = new Map<string, { tries: number; setbacks: number }>();
  /** Spots at which every move has been tried. */
  readonly #exhausted = new Set<Spot>();
  readonly #names = new WeakMap<Action, string>();

  constructor(
    private readonly settings: Settings,
    private readonly samplers: readonly Sampler[],
  ) {
    this.#random = seededRandom(settings.seed).next;
  }

  /** Takes in a run that was made at random. */
  learn(trace: Trace): void {
    let spot: Spot | undefined = this.#frontier.origin(trace);
    for (const step of trace.steps) spot &&= this.#note(spot, step, this.#nameOf(step));
  }

  /** The plan of the next run, which is made up as the run goes. Nothing once all has been tried. */
  nextPlan(): ((run: Run) => Iterable<Move>) | undefined {
    const { maxDepth } = this.settings;
    const isOpen = (spot: Spot): boolean =>
      !this.#exhausted.has(spot) && (spot.way?.length ?? 0) < maxDepth;
    const start = this.#frontier.choose(isOpen, this.#random);
    return start && ((run) => this.#goOn(start, run));
  }

  *#goOn(start: Spot, run: Run): Iterable<Move> {
    yield* movesTo(start);
    let spot: Spot | undefined = start;
    let familiar = 0;
    for (let turn = 0; turn < MOST_NEW_STEPS && familiar < MOST_FAMILIAR_STEPS; turn++) {
      const choice = run.steps.length < this.settings.maxDepth && this.#choose(spot, run);
      if (!choice) return;
      const [position, known] = [run.steps.length, this.#frontier.size];
      const isRepeat: boolean = spot.exits.has(choice.name);
      yield choice.move();
      const step = run.steps[position];
      if (step) spot = this.#note(spot, step, choice.name);
      if (!spot) return;
      familiar = isRepeat && known === this.#frontier.size ? familiar + 1 : 0;
    }
  }

  #note(from: Spot, step: Step, name: string): Spot | undefined {
    const spot = this.#frontier.reach(from, step, name);
    const record = this.#records.get(name) ?? { tries: 0, setbacks: 0 };
    this.#records.set(name, record);
    if (spot === from) return spot;
    record.tries += 1;
    if (!spot || rarityAt(spot) < rarityAt(from)) record.setbacks += 1;
    return spot;
  }

  #choose(spot: Spot, run: Run): Choice | undefined {
    const choices = this.#choices(run);
    const isUntried = ({ name, isArbitrary }: Choice) => isArbitrary || !spot.exits.has(name);
    if (!choices.some(isUntried)) this.#exhausted.add(spot);
    const weightOf = (choice: Choice): number => {
      const { tries = 0, setbacks = 0 } = this.#records.get(choice.name) ?? {};
      if (isUntried(choice)) return ((tries - setbacks + 1) / (tries + 1)) ** 2;
      return rarityAt(spot.exits.get(choice.name)!) > rarityAt(spot) ? 1 : 0.001;
    };
    return weighted(choices, weightOf, this.#random());
  }

  #choices(run: Run): Choice[] {
    const sends = run.offered().map((action): Choice => ({
      name: this.#actionName(action),
      move: () => ({ kind: 'send', action }),
    }));
    const drawn = this.samplers.map((move, at): Choice => ({
      name: `arbitrary ${at}`,
      move,
      isArbitrary: true,
    }));
    const calls = (['answer', 'fail', 'deliver'] as const).flatMap((kind) =>
      run.candidates(kind).map((call, pick): Choice => ({
        name: `${kind} ${call.name} ${pick}`,
        move: () => ({ kind, pick }),
      })),
    );
    const wake: Choice[] = run.canWake ? [{ name: 'wake', move: () => ({ kind: 'wake' }) }] : [];
    return [...sends, ...drawn, ...calls, ...wake];
  }

  #nameOf({ move, deed }: Step): string {
    if (deed.kind === 'send') return this.#actionName(deed.action);
    return 'call' in deed && 'pick' in move
      ? `${move.kind} ${deed.call.name} ${move.pick}`
      : move.kind;
  }

  #actionName(action: Action): string {
    if (!this.#names.has(action)) this.#names.set(action, displayBriefly(action, 200));
    return this.#names.get(action)!;
  }
}
