import type { Container } from '../dependency/container';
import { type Id, NO_IDS } from '../effect/action';
import type { EffectId } from '../effect/effect';
import {
  type Blueprint,
  childBlueprint,
  type Index,
  type Notes,
  type Placed,
} from '../feature/blueprint';
import { checks } from '../feature/checks';
import type { IssueCode } from '../issue/advice';
import type { Job } from './job';

/** What happened to a store's nodes, kept until the store is ready to act on it. */
export interface Changes {
  /** Nodes with subscribers, whose value may have changed. */
  touched: Node[];
  /** The outermost nodes whose identity has gone. */
  readonly ended: Node[];
  readonly flags: { code: IssueCode; detail: string }[];
}

/**
 * One place in a store's state: a feature, a row, or the list or slot that holds them. A change
 * marks the ancestors stale, and each is assembled only when it is read.
 */
export class Node implements Notes, Placed {
  readonly depth: number;
  /** The start of the type of each action for this node. */
  readonly prefix: string;
  /** The nearest feature, which may be this node's own blueprint. */
  readonly feature: Blueprint;
  /** False once its identity has gone. It then keeps its last value. */
  alive: boolean;
  /** Counts edits and ancestors' edits, but not changes that its children make to themselves. */
  revision = 0;

  children: Map<Id, Node> | undefined;
  index: Index | undefined;
  /** The children whose newest value is not in `value` yet. */
  stale: Node[] | undefined;
  /** Whether it is in its parent's `stale`. */
  private unplaced = false;

  listeners: Set<{ readonly call: () => void }> | undefined;
  /** While it is in `changes.touched`: the value that its subscribers last knew of. */
  heard: { readonly value: unknown } | undefined;

  /** The running effects of this node and of its descendants, by id. */
  jobs: Map<EffectId | undefined, Set<Job>> | undefined;
  /** When each throttled id may run again. */
  windows: Map<EffectId, number> | undefined;
  container: Container | undefined;
  store: unknown;

  constructor(
    readonly changes: Changes,
    readonly blueprint: Blueprint,
    /** Out of date while `stale` is set. Use `read()`. */
    public value: unknown,
    readonly parent?: Node,
    public key: Id = '',
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.prefix = !parent ? '' : parent.blueprint.inner ? parent.prefix : `${parent.prefix}${key}.`;
    this.feature = blueprint.logic ? blueprint : parent!.feature;
    this.alive = parent?.alive ?? true;
    this.pushDown(undefined);
  }

  /** The newest snapshot. */
  read(): unknown {
    const { stale } = this;
    if (stale) {
      this.stale = undefined;
      for (const child of stale) {
        child.unplaced = false;
        child.read();
      }
      this.value = this.blueprint.put(this.value, stale, this.index);
    }
    return this.value;
  }

  /** The child under this key, made if need be; nothing if the state has none there. */
  child(key: Id): Node | undefined {
    let child = this.children?.get(key);
    if (!child) {
      const blueprint = childBlueprint(this.blueprint, key, this.feature);
      // A child with no node has never changed itself, so even a stale value is right about it.
      const value = blueprint && this.blueprint.get(this.value, key, this.index);
      if (blueprint?.accepts(value)) {
        (this.children ??= new Map()).set(
          key,
          (child = new Node(this.changes, blueprint, value, this, key)),
        );
      }
    }
    return child;
  }

  /** Takes an edited value, and passes it down to the children that differ. Read it first. */
  update(value: unknown): void {
    const before = this.value;
    this.touch();
    this.value = value;
    this.revision++;
    this.pushDown(before);
  }

  /** Tells the ancestors that they hold an old value of this node. */
  markAncestors(): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- a cursor that climbs the tree
    for (let child: Node = this, parent; (parent = child.parent); child = parent) {
      parent.touch();
      if (!child.unplaced) {
        child.unplaced = true;
        (parent.stale ??= []).push(child);
      }
    }
  }

  /** Files a child under the id that it gave itself, unless another row has that id. */
  rekey(child: Node, key: Id): void {
    if (this.index!.has(key)) return;
    this.children!.delete(child.key);
    this.children!.set((child.key = key), child);
  }

  /** The ids of the rows and stack entries from the root down to here. */
  ids(): readonly Id[] {
    const { parent } = this;
    if (!parent) return NO_IDS;
    const outer = parent.ids();
    if (!parent.blueprint.keyed) return outer;
    return outer.length ? [...outer, this.key] : [this.key];
  }

  isWithin(ancestor: Node): boolean {
    return this === ancestor || !!this.parent?.isWithin(ancestor);
  }

  /** The child of the nearest optional or stack around this node, which may be this node. */
  presented(): Node | undefined {
    return this.parent?.blueprint.close ? this : this.parent?.presented();
  }

  flag(code: IssueCode, detail?: string): void {
    const place = this.prefix.slice(0, -1);
    if (this.alive)
      this.changes.flags.push({ code, detail: detail ? `${place}: ${detail}` : place });
  }

  private pushDown(before: unknown): void {
    const { blueprint, value } = this;
    for (const key of blueprint.changed(before, value, this)) {
      const child = this.children?.get(key);
      if (child) {
        const next = blueprint.get(value, key, this.index);
        if (next === child.value) continue;
        if (child.blueprint.accepts(next) && child.blueprint.same(child.value, next)) {
          child.update(next);
          continue;
        }
        this.children!.delete(key);
        this.changes.ended.push(child);
        child.end();
      }
      // A list checks its ids when it has a node. So only rows wait until they are needed, and in
      // development not even those that have children of their own.
      if (!blueprint.keyed || (checks && holdsChildren(blueprint.inner!))) {
        const made = this.child(key);
        if (!made && blueprint.logic && (child || !before) && this.alive) {
          this.changes.flags.push({ code: 'invalid-state', detail: this.prefix + key });
        }
      }
    }
  }

  private touch(): void {
    if (this.listeners?.size && !this.heard) {
      this.heard = { value: this.stale ? undefined : this.value };
      this.changes.touched.push(this);
    }
  }

  private end(): void {
    this.alive = false;
    this.children?.forEach((child) => child.end());
  }
}

function holdsChildren({ branches, isSelf }: Blueprint): boolean {
  return isSelf || Object.keys(branches ?? {}).length > 0;
}
