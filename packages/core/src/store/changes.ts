import type { IssueCode } from '../issue/advice';
import type { Node } from './node';
import type { Subscription } from './subscription';

/** What happened to a store's nodes, kept until the store is ready to act on it. */
export class Changes {
  /** The outermost nodes whose identity has gone. */
  readonly ended: Node[] = [];
  /** Faults in the state, to be reported once the tree is whole again. */
  readonly flags: { code: IssueCode; detail: string }[] = [];
  /** The subscriptions whose keys may have changed. */
  readonly due = new Set<Subscription>();
  /** Nodes with subscribers, whose value may have changed. */
  private touched: Node[] | undefined = undefined;

  noteTouched(node: Node): void {
    if (this.touched) this.touched.push(node);
    else this.touched = [node];
  }

  takeTouched(): Node[] {
    const { touched = [] } = this;
    this.touched = undefined;
    return touched;
  }
}
