import type { Id } from '../effect/action';
import type { Placed } from '../feature/blueprint';
import type { Node } from './node';

/** One node's part in an action: its value before, and the value that it is coming to. */
export class Level implements Placed {
  readonly before: unknown;
  private newest: unknown;
  private edited = false;
  /** The values on the way, so that an identity which goes and comes back is seen to go. */
  private earlier: unknown[] | undefined = undefined;

  /** Starts from the node's value, with the new values of those `children` that have changed. */
  constructor(
    readonly node: Node,
    private readonly children: readonly Level[],
  ) {
    this.before = node.read();
    this.newest = this.before;
    if (children.length) this.change(node.blueprint.put(this.before, children, node.index));
  }

  /** The newest. The node itself has it only after `commit`. */
  get value(): unknown {
    return this.newest;
  }

  get key(): Id {
    return this.node.key;
  }

  /** The key that it will have, which is another if it is a row that has edited its own id. */
  get nextKey(): Id {
    const list = this.node.parent?.blueprint;
    return list?.keyOf ? list.keyOf(this.value) : this.key;
  }

  get hasChanged(): boolean {
    return this.value !== this.before;
  }

  /** True also if a later edit put the old value back. */
  get wasEdited(): boolean {
    return this.edited;
  }

  change(value: unknown): void {
    if (value === this.newest) return;
    if (this.edited) this.earlier = [...(this.earlier ?? []), this.newest];
    this.newest = value;
    this.edited = true;
  }

  /** Puts the value in the node. The children's levels are committed before this one. */
  commit(): void {
    for (const child of this.children) {
      const { nextKey } = child;
      if (nextKey !== child.key) this.node.rekey(child.node, nextKey);
    }
    this.earlier?.forEach((value) => this.node.update(value));
    this.node.update(this.newest);
  }
}
