import { nextTurn, realTimeout } from '../clock/real-time';
import type { EffectTree } from './effect-tree';
import type { ProbedEffect } from './probed-effect';
import { endless, nameReused, type Scene, stuck } from './probing-errors';

const MOST_STEPS = 10_000;

/** Lets one effect at a time go on to its next stop. */
export class Scheduler {
  constructor(
    private readonly tree: EffectTree,
    private readonly timeout: number,
  ) {}

  /** Steps whichever effects `remaining` names, until it names none. */
  async run(scene: Scene, remaining: () => ProbedEffect[]): Promise<void> {
    try {
      for (let steps = 0; ; steps++) {
        const justStalled = await this.#settle();
        if (this.tree.reusedPath !== undefined) throw nameReused(scene, this.tree.reusedPath);
        const targets = remaining();
        if (targets.length === 0) return;
        if (steps === MOST_STEPS) throw endless(scene, targets[0]!, MOST_STEPS);
        if (!(await this.#step(targets, justStalled)))
          throw stuck(scene, targets[0]!, this.timeout);
      }
    } finally {
      this.tree.handTo();
    }
  }

  /** Polls in real time, for up to the timeout. */
  async until(condition: () => boolean): Promise<boolean> {
    await nextTurn();
    if (condition()) return true;
    let isLate = false;
    const cancel = realTimeout(() => (isLate = true), this.timeout);
    do {
      await new Promise<void>((resolve) => realTimeout(resolve, 1));
      await nextTurn();
    } while (!condition() && !isLate);
    cancel();
    return condition();
  }

  /** Waits until no effect is busy, and gives those that it stopped waiting for. */
  async #settle(): Promise<ProbedEffect[]> {
    const busy = () => [...this.tree.body.subtree()].filter((effect) => effect.isBusy);
    if (await this.until(() => busy().length === 0)) return [];
    // One that waits for the test, as on a test clock, must not hold up the others.
    const stalled = busy();
    for (const effect of stalled) effect.stalled = true;
    return stalled;
  }

  /** False if nothing can move the targets on. */
  async #step(targets: ProbedEffect[], justStalled: ProbedEffect[]): Promise<boolean> {
    const certain = () => firstParked(targets, (effect) => effect.awaits);
    const guess = () => firstParked(targets, (effect) => [...effect.mayAwait, ...effect.children]);
    const hadTheirTime = targets.every(
      (target) => justStalled.includes(target) || (target.stalled && guess()),
    );
    // They may only be doing slow work, so they get their time before anything is run on a guess.
    if (!certain() && !hadTheirTime) {
      const size = () => [...this.tree.body.subtree()].length;
      const sizeBefore = size();
      const hasMoved = () => size() > sizeBefore || targets.some((target) => !target.isRunning);
      if (await this.until(() => hasMoved() || !!certain())) return true;
      for (const target of targets) target.stalled = true;
    }
    const next = certain() ?? guess();
    if (!next) return false;
    this.tree.handTo(next);
    next.resume();
    return true;
  }
}

/** The first of these effects that is parked, or else the first parked one that they wait for. */
function firstParked(
  effects: Iterable<ProbedEffect>,
  waitsFor: (effect: ProbedEffect) => Iterable<ProbedEffect>,
  seen = new Set<ProbedEffect>(),
): ProbedEffect | undefined {
  for (const effect of effects) {
    if (effect.isParked) return effect;
    if (effect.outcome || seen.has(effect)) continue;
    const parked = firstParked(waitsFor(effect), waitsFor, seen.add(effect));
    if (parked) return parked;
  }
}
