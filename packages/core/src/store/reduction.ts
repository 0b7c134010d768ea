import { usingDependencies } from '../dependency/ambient';
import { current, isDraft } from 'immer';
import { type Action, type Id, makeAction, NO_IDS } from '../effect/action';
import type { Dependencies } from '../effect/context';
import type { Effect } from '../effect/effect';
import { checkedEffect, isBlankArray } from '../effect/effect-fault';
import { type Handler, own } from '../feature/blueprint';
import { creatorsOf } from '../feature/creators';
import { findHandler, type Route } from '../feature/route';
import { listensTo } from '../feature/sharing';
import { issue } from '../issue/issue';
import { edit } from '../value/edit';
import { inspection, type Reporter } from '../value/inspection';
import { same } from '../value/same';
import { closedBy, withoutChild } from './closing';
import { sharedOf, type SharedStates } from './holder';
import { Level } from './level';
import type { Node } from './node';

/** An effect, with the node and the state of the handler that returned it. */
export interface Returned {
  readonly node: Node;
  readonly state: unknown;
  readonly shared: SharedStates;
  readonly effect: Effect;
}

interface Host extends Reporter {
  readonly options: { readonly isSameSelection?: typeof same };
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
  /** What a handler had written when it threw, which a recorder searches for secrets. */
  abandoned: Pick<Level, 'node' | 'before' | 'value'> | undefined = undefined;
  /** Once users are listening: the values that are not in their nodes yet, for `shared`. */
  private newest: Map<Node, unknown> | undefined = undefined;

  constructor(
    private readonly action: Action,
    private readonly host: Host,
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
        this.runHooks(level, ids, type);
        // A list that holds this feature must file it under its new id now, not when it is next read.
        if (level.hasChanged && !node.blueprint.same(level.before, level.value)) top = 0;
      }
      if (level.wasEdited) this.edits.push(level);

      const { parent } = node;
      if (!parent || parent.depth < top) return;
      if (parent.blueprint.keyed) ids = [level.nextKey, ...ids];
      const changed = level.hasChanged ? [level] : [];
      const { hasListeners, type } = stops[parent.depth]!;
      if (hasListeners) {
        this.newest ??= new Map();
        this.newest.set(node, level.value);
        const users = parent.childNodes().filter((child) => child !== node);
        changed.push(...this.tellUsers(users, type, ids));
      }
      level = new Level(parent, changed);
    }
  }

  commit(): void {
    const { edits } = this;
    for (const level of edits) level.commit();
    const outermost = edits[edits.length - 1];
    if (!outermost) return;
    outermost.node.markAncestors();
    inspection?.ofEdit(outermost, this.host);
  }

  /** Runs the listeners at and under these nodes, children first. Returns the levels that changed. */
  private tellUsers(nodes: readonly Node[], type: string, ids: readonly Id[]): Level[] {
    const changed: Level[] = [];
    for (const node of nodes) {
      if (!listensTo(type, node.blueprint, node.feature)) continue;
      const { logic } = node.blueprint;
      const children = this.tellUsers(node.childNodes(), type, ids);
      const names = type.split('.');
      const listener = own(logic?.uses, names[0]!) && findHandler(logic!.handlers, names);
      if (!listener && !children.length) continue;

      const level = new Level(node, children);
      if (listener) this.run(level, listener, this.action.payload, ids);
      if (logic) this.runHooks(level, ids);
      this.newest!.set(node, level.value);
      if (level.wasEdited) this.edits.push(level);
      if (level.hasChanged) changed.push(level);
    }
    return changed;
  }

  /** Runs `onChange` hooks and, given the action's type as this level names it, `after` hooks. */
  private runHooks(level: Level, ids: readonly Id[], type?: string): void {
    for (const { select, handler } of level.node.blueprint.logic!.hooks) {
      if (!select) {
        if (type) this.run(level, handler, makeAction(type, this.action.payload, ids), ids);
      } else if (level.hasChanged) {
        const selection = select(level.value);
        const { isSameSelection = same } = this.host.options;
        if (!isSameSelection(select(level.before), selection))
          this.run(level, handler, selection, ids);
      }
    }
  }

  private abandon({ node, before }: Level, draft: unknown): void {
    try {
      this.abandoned = { node, before, value: current(draft) };
    } catch {
      // A draft that can't be copied must not hide the handler's own error.
    }
  }

  private run(level: Level, handler: Handler, argument: unknown, ids: readonly Id[]): void {
    const { node } = level;
    const { name, uses } = node.blueprint.logic!;
    const shared = sharedOf(node, uses && ((used) => this.newest?.get(used) ?? used.read()));
    const deps = this.host.depsOf(node);
    const context = { actions: creatorsOf(node.blueprint), ids, deps, shared };
    let effect: Effect | undefined;
    let array: unknown;
    const next = edit(level.value, (draft) => {
      try {
        const returned = usingDependencies(deps, () => handler(draft, argument, context));
        if (!isBlankArray(returned)) effect = checkedEffect(returned, name, this.action.type);
        else if (!isDraft(returned)) array = returned;
      } catch (error) {
        this.abandon(level, draft);
        throw error;
      }
    });
    // What went into the state is frozen by now.
    if (array && !Object.isFrozen(array)) {
      this.abandoned = { node, before: level.before, value: next };
      throw issue('invalid-effect', name, this.action.type, 'an array');
    }
    level.change(next);
    if (effect) this.effects.push({ node, state: next, shared, effect });
  }
}
