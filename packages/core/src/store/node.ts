import type { Container } from '../dependency/container';
import { type Id, NO_IDS } from '../effect/action';
import {
  addsName,
  type Blueprint,
  childBlueprint,
  type Index,
  type Notes,
  type Placed,
} from '../feature/blueprint';
import { checks } from '../feature/checks';
import { featuresIn } from '../feature/sharing';
import type { IssueCode } from '../issue/advice';
import { withLazyFields } from '../value/lazy-fields';
import type { Changes } from './changes';
import { JobTable } from './job-table';
import { Subscribers, UNASSEMBLED } from './subscribers';
import { Subscription } from './subscription';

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
  readonly index: Index | undefined;

  /** Caches of `Runtime.depsOf`, `storeAt` and `viewOf`, each of which alone writes its own. */
  container: Container | undefined = undefined;
  store: unknown = undefined;
  view: unknown = undefined;

  private isAlive: boolean;
  private edits = 0;
  private children: Map<Id, Node> | undefined = undefined;
  /** The children whose newest value is not in `held` yet. */
  private stale: Node[] | undefined = undefined;
  private isInParentsStale = false;
  private subscribers: Subscribers | undefined = undefined;
  private watchers: Set<Subscription> | undefined = undefined;
  private jobTable: JobTable | undefined = undefined;

  constructor(
    private readonly changes: Changes,
    readonly blueprint: Blueprint,
    private held: unknown,
    readonly parent?: Node,
    private filedAs: Id = '',
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.prefix = parent ? parent.prefixOf(filedAs) : '';
    this.feature = blueprint.logic ? blueprint : parent!.feature;
    this.index = blueprint.createIndex?.();
    this.isAlive = parent?.isAlive ?? true;
    for (const rule of blueprint.logic?.subscriptions ?? []) {
      if (this.isAlive) new Subscription(this, rule, changes.due);
    }
    this.pushDown(undefined);
  }

  /** The name, id or case under which its parent holds it. */
  get key(): Id {
    return this.filedAs;
  }

  /** Its value with nothing assembled, so the children in it may be out of date. */
  get value(): unknown {
    return this.held;
  }

  /** False once its identity has gone. It then keeps its last value. */
  get alive(): boolean {
    return this.isAlive;
  }

  /** Counts edits and ancestors' edits, but not changes that its children make to themselves. */
  get revision(): number {
    return this.edits;
  }

  /** The running effects of this node and of its descendants. */
  get jobs(): JobTable {
    return (this.jobTable ??= new JobTable());
  }

  /** The newest snapshot. */
  read(): unknown {
    const { stale } = this;
    if (stale) {
      this.stale = undefined;
      for (const child of stale) {
        child.isInParentsStale = false;
        child.read();
      }
      this.held = this.blueprint.put(this.held, stale, this.index);
    }
    return this.held;
  }

  /** A feature's newest state, in which a child is assembled only if it is read. Not to be kept. */
  readLazily(): unknown {
    const { blueprint, held, stale } = this;
    if (!stale) return held;
    const names = stale.map(({ key }) => blueprint.pathTo(held, key)[0] as string);
    const read = (name: string): unknown =>
      this.child(blueprint.keyAt(held as object, name)!)!.read();
    return withLazyFields(held as object, names, read);
  }

  /** The child under this key, made if need be; nothing if the state has none there. */
  child(key: Id): Node | undefined {
    return this.children?.get(key) ?? this.makeChild(key);
  }

  /** A node for each child that is there, in order. A row with a bad or repeated id has none. */
  childNodes(): Node[] {
    return [...new Set(this.blueprint.keys(this.held))].flatMap((key) => this.child(key) ?? []);
  }

  /** Takes an edited value, and passes it down to the children that differ. Read it first. */
  update(value: unknown): void {
    const before = this.held;
    this.touch();
    this.held = value;
    this.edits++;
    this.pushDown(before);
  }

  /** Tells the ancestors that they hold an old value of this node. */
  markAncestors(): void {
    const { parent } = this;
    if (!parent) return;
    parent.touch();
    if (!this.isInParentsStale) {
      this.isInParentsStale = true;
      parent.stale ??= [];
      parent.stale.push(this);
    }
    parent.markAncestors();
  }

  /** Files a child under the id that it gave itself, unless another row has that id. */
  rekey(child: Node, key: Id): void {
    const children = this.children!;
    if (this.index!.has(key) || children.has(key)) return;
    children.delete(child.filedAs);
    children.set(key, child);
    child.filedAs = key;
  }

  /** Lets go of a child whose identity has gone. */
  remove(child: Node): void {
    this.children!.delete(child.key);
    this.changes.ended.push(child);
    child.end();
  }

  /** Marks it and its descendants as gone. */
  end(): void {
    this.isAlive = false;
    this.wakeWatchers();
    this.children?.forEach((child) => child.end());
  }

  /** Wakes the subscription when this node changes or goes. */
  watch(subscription: Subscription): void {
    this.watchers ??= new Set();
    this.watchers.add(subscription);
  }

  unwatch(subscription: Subscription): void {
    this.watchers!.delete(subscription);
  }

  subscribe(call: () => void): () => void {
    this.subscribers ??= new Subscribers();
    return this.subscribers.add(call);
  }

  /** For a node that was noted as touched: tells its subscribers, if its value has changed. */
  notify(onError: (error: unknown) => void): void {
    this.subscribers!.notify(this.stale ? UNASSEMBLED : this.held, onError);
  }

  /** The ids of the rows and stack entries from the root down to here. */
  ids(): readonly Id[] {
    const { parent } = this;
    if (!parent) return NO_IDS;
    const outer = parent.ids();
    if (!parent.blueprint.keyed) return outer;
    return outer.length ? [...outer, this.key] : [this.key];
  }

  /** Its place among its siblings, after those of its ancestors. */
  position(): number[] {
    const { parent, key } = this;
    if (!parent) return [];
    const { blueprint, held, index } = parent;
    const at = index ? blueprint.pathTo(held, key, index)[0] : blueprint.keys(held).indexOf(key);
    return [...parent.position(), at as number];
  }

  isWithin(ancestor: Node): boolean {
    return this === ancestor || !!this.parent?.isWithin(ancestor);
  }

  /** The child of the nearest optional or stack around this node, which may be this node. */
  presented(): Node | undefined {
    return this.parent?.blueprint.close ? this : this.parent?.presented();
  }

  flag(code: IssueCode, detail?: string): void {
    if (!this.isAlive) return;
    const place = this.prefix.slice(0, -1);
    this.changes.flags.push({ code, detail: detail ? `${place}: ${detail}` : place });
  }

  private prefixOf(key: Id): string {
    return addsName(this.blueprint, key) ? `${this.prefix}${key}.` : this.prefix;
  }

  private makeChild(key: Id): Node | undefined {
    const blueprint = childBlueprint(this.blueprint, key, this.feature);
    // A child with no node has never changed itself, so even a stale value is right about it.
    const value = blueprint && this.blueprint.get(this.held, key, this.index);
    if (!blueprint?.accepts(value)) return undefined;
    const child = new Node(this.changes, blueprint, value, this, key);
    this.children ??= new Map();
    this.children.set(key, child);
    return child;
  }

  private pushDown(before: unknown): void {
    const { blueprint } = this;
    const makesChildren = !blueprint.keyed || needsNodeAtOnce(blueprint.inner!, this.feature);
    for (const key of blueprint.changed(before, this.held, this)) {
      const child = this.children?.get(key);
      if (child && this.passOn(child)) continue;
      if (!makesChildren || this.child(key)) continue;
      // A feature's child must be there. Said when it goes missing, and not at each later edit.
      const isNewlyMissing = child || !before;
      const isRequired = blueprint.logic && blueprint.keys(this.held).includes(key);
      if (isNewlyMissing && isRequired && this.isAlive) {
        this.changes.flags.push({ code: 'invalid-state', detail: this.prefix + key });
      }
    }
  }

  /** Gives a child its part of this value. If that is another identity, ends it and returns false. */
  private passOn(child: Node): boolean {
    const next = this.blueprint.get(this.held, child.key, this.index);
    if (next === child.held) return true;
    if (child.blueprint.accepts(next) && child.blueprint.same(child.held, next)) {
      child.update(next);
      return true;
    }
    this.remove(child);
    return false;
  }

  private wakeWatchers(): void {
    this.watchers?.forEach((subscription) => subscription.wake());
  }

  private touch(): void {
    this.wakeWatchers();
    if (this.subscribers?.expectChange(this.stale ? UNASSEMBLED : this.held)) {
      this.changes.noteTouched(this);
    }
  }
}

/** A row waits for its node until it is needed, unless it has work that takes one. */
function needsNodeAtOnce(row: Blueprint, outer: Blueprint): boolean {
  // A list inside the row checks its ids only once it has a node.
  if (checks && (row.isSelf || Object.keys(row.branches ?? {}).length)) return true;
  return outer.logic!.subscribes && featuresIn(row, outer).some(({ logic }) => logic!.subscribes);
}
