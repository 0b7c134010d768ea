import { type Fact, factsOf } from './facts';
import type { Move } from './plan';
import type { Situation, Step, Trace } from './trace';

/** A situation that some run has reached. */
export interface Spot {
  readonly facts: readonly Sighting[];
  /** The shortest way here that is known. */
  way: Way | undefined;
  /** Where each move that has been tried here led, by the move's name. */
  readonly exits: Map<string, Spot>;
  /** How many runs have gone on from here. */
  starts: number;
}

/** Moves, the last first, so that the ways to many spots share their beginnings. */
interface Way {
  readonly move: Move;
  readonly before: Way | undefined;
  readonly length: number;
}

/** One value at one place in the state, and how well the runs know it. */
interface Sighting {
  /** All the values seen at that place. A counter or an id has ever more, and each means little. */
  readonly siblings: Map<string, Sighting>;
  readonly spots: Spot[];
  visits: number;
  starts: number;
}

const lengthOf = ({ way }: Spot): number => way?.length ?? 0;

const rarityOf = ({ visits, siblings }: Sighting): number =>
  1 / Math.sqrt((1 + visits) * siblings.size);

/** Higher for a spot where much is true that has seldom been. */
export const rarityAt = ({ facts }: Spot): number =>
  facts.reduce((sum, fact) => sum + rarityOf(fact), 0);

// The powers in these two are those that did best on the deep bugs among the tests' fixtures.
function promiseOfFact({ visits, starts, siblings }: Sighting): number {
  return 1 / (siblings.size ** 2 * (visits + 3 * (1 + starts)) ** 1.5);
}

function promiseOfSpot(spot: Spot): number {
  return (rarityAt(spot) / Math.sqrt((1 + lengthOf(spot)) * (1 + spot.starts))) ** 3;
}

export function movesTo(spot: Spot): Move[] {
  const moves: Move[] = [];
  for (let { way } = spot; way; way = way.before) moves.push(way.move);
  return moves.reverse();
}

export function weighted<T>(
  items: readonly T[],
  weightOf: (item: T) => number,
  random: number,
): T | undefined {
  const weights = items.map(weightOf);
  let rest = random * weights.reduce((sum, weight) => sum + weight, 0);
  return items.find((_, at) => (rest -= weights[at]!) < 0);
}

/** More calls of one endpoint than this make no other situation, or there would be no end of them. */
const MANY = 3;

function waitingFacts(names: readonly string[]): Fact[] {
  const countOf = (name: string): number => names.filter((each) => each === name).length;
  return [...new Set(names)].sort().map((name) => [name, `${Math.min(countOf(name), MANY)}`]);
}

/** The situations that the runs have reached, and which of them are worth going on from. */
export class Frontier {
  readonly #spots = new Map<string, Spot>();
  readonly #places = new Map<string, Map<string, Sighting>>();
  #first: Situation | undefined;

  /** How many different situations there have been. */
  get size(): number {
    return this.#spots.size;
  }

  /** The spot at which a run begins. */
  origin({ start }: Pick<Trace, 'start'>): Spot {
    this.#first ??= start;
    return this.#spotOf(start, undefined);
  }

  /** Notes a step that was taken at `from`, and gives the spot that it led to. */
  reach(from: Spot, { move, outcome }: Step, name: string): Spot | undefined {
    if (!outcome) return undefined;
    const way = { move, before: from.way, length: lengthOf(from) + 1 };
    const spot = this.#spotOf(outcome, way);
    if (way.length < lengthOf(spot)) spot.way = way;
    from.exits.set(name, spot);
    for (const fact of spot.facts) fact.visits += 1;
    return spot;
  }

  /** A spot with a fact that few runs have seen, and fewer have gone on from. */
  choose(isOpen: (spot: Spot) => boolean, random: () => number): Spot | undefined {
    const facts = [...this.#places.values()]
      .flatMap((values) => [...values.values()])
      .filter(({ spots }) => spots.some(isOpen));
    const fact = weighted(facts, promiseOfFact, random());
    if (!fact) return undefined;
    const spot = weighted(fact.spots.filter(isOpen), promiseOfSpot, random());
    if (!spot) return undefined;
    fact.starts += 1;
    spot.starts += 1;
    return spot;
  }

  #spotOf({ states, waiting }: Situation, way: Way | undefined): Spot {
    const facts = [...factsOf(states, this.#first!.states), ...waitingFacts(waiting)];
    const key = facts.join('\n');
    let spot = this.#spots.get(key);
    if (spot) return spot;
    spot = {
      facts: facts.map(([path, value]) => this.#sighting(path, value)),
      way,
      exits: new Map(),
      starts: 0,
    };
    for (const fact of spot.facts) fact.spots.push(spot);
    this.#spots.set(key, spot);
    return spot;
  }

  #sighting(path: string, value: string): Sighting {
    if (!this.#places.has(path)) this.#places.set(path, new Map());
    const siblings = this.#places.get(path)!;
    if (!siblings.has(value)) siblings.set(value, { siblings, spots: [], visits: 0, starts: 0 });
    return siblings.get(value)!;
  }
}
