import { type Action, type Id, makeAction, NO_IDS } from '../effect/action';
import type { Dependencies } from '../effect/context';
import type { Effect } from '../effect/effect';
import { effectFault } from '../effect/effect-fault';
import type { Handler } from '../feature/blueprint';
import { creatorsOf } from '../feature/creators';
import type { Route } from '../feature/route';
import { issue } from '../issue/issue';
import { edit } from '../value/edit';
import { same } from '../value/same';
import { closedBy, withoutChild } from './closing';
import { Level } from './level';
import type { Node } from './node';

/** An effect, with the node and the state of the handler that returned it. */
export interface Returned {
  readonly node: Node;
  readonly state: unknown;
  readonly effect: Effect;
}

interface DependencySource {
  depsOf(node: Node): Dependencies;
}

/**
 * One action's way through its handlers. They only fill in `edits`, and no node changes before
 * `commit`, which is what makes an action all or nothing.
 */
export class Reduction {
  /** The levels that were edited, from the inside out. The last holds all the others. */
  readonly edits: Level[] = [];
  readonly effects: Returned[] = [];

  constructor(
    private readonly action: Action,
    private readonly source: DependencySource,
  ) {}

  /** Runs the handlers from the action's owner outwards, as far as any has work to do. */
  climb({ stops, rule, top }: Route, target: Node): void {
    const { payload } = this.action;
    let closing = rule.closes ? closedBy(target, payload) : undefined;
    /** Of the rows and stack entries between the level in hand and the owner. */
    let ids = NO_IDS;
    let level = new Level(target, []);
    if (rule.write) level.change(rule.write(level.value, payload));

    for (;;) {
      const { node } = level;
      if (node.blueprint.logic) {
        const { handler, type } = stops[node.depth]!;
        if (handler) this.run(level, handler, payload, ids);
        if (closing) {
          level.change(withoutChild(node, level.value, closing, !!target.blueprint.keyed));
          closing = undefined;
        }
        this.runHooks(level, type, ids);
        // A list that holds this feature must file it under its new id now, not when it is next read.
        if (level.hasChanged && !node.blueprint.same(level.before, level.value)) top = 0;
      }
      if (level.wasEdited) this.edits.push(level);

      const { parent } = node;
      if (!parent || parent.depth < top) return;
      if (parent.blueprint.keyed) ids = [level.nextKey, ...ids];
      level = new Level(parent, level.hasChanged ? [level] : []);
    }
  }

  commit(): void {
    for (const level of this.edits) level.commit();
    this.edits.at(-1)?.node.markAncestors();
  }

  /** Runs a feature's `after` and `onChange` hooks. `type` is the action's, as it names it. */
  private runHooks(level: Level, type: string, ids: readonly Id[]): void {
    for (const { select, handler } of level.node.blueprint.logic!.hooks) {
      if (!select) {
        this.run(level, handler, makeAction(type, this.action.payload, ids), ids);
      } else if (level.hasChanged) {
        const selection = select(level.value);
        if (!same(select(level.before), selection)) this.run(level, handler, selection, ids);
      }
    }
  }

  private run(level: Level, handler: Handler, argument: unknown, ids: readonly Id[]): void {
    const { node } = level;
    const context = { actions: creatorsOf(node.blueprint), ids, deps: this.source.depsOf(node) };
    let effect: Effect | undefined;
    const next = edit(level.value, (draft) => {
      effect = this.asEffect(handler(draft, argument, context), node);
    });
    level.change(next);
    if (effect) this.effects.push({ node, state: next, effect });
  }

  private asEffect(returned: unknown, node: Node): Effect | undefined {
    // Other values are let through, for the sake of `(state) => state.count++` in JavaScript.
    if (Object(returned) !== returned) return undefined;
    const fault = effectFault(returned as Effect);
    if (fault) throw issue('invalid-effect', node.feature.logic!.name, this.action.type, fault);
    return returned as Effect;
  }
}
