import { outlineOf } from '@detent/core/internal';
import { accessor, StateShape, type Typing } from '@detent/print/internal';
import { checksIndexes, valueTypingOf } from '../sources';
import type { States } from './states';

const MOST_KEPT = 50;

/** The states that a store has had, which show what may be null and what is a union. */
export class StateHistory {
  private readonly unread: States[] = [];
  private readonly shape = new StateShape();
  private readonly sharedShape = new StateShape();

  constructor(private readonly feature: object) {}

  /** Most tests never ask, so a state is only kept here. The first is the one that says most. */
  add(states: States): void {
    if (this.unread.push(states) > MOST_KEPT) this.unread.splice(1, 1);
  }

  /** For closures that go into this TypeScript file. */
  typingFor(file: string): Typing {
    const { shape, sharedShape } = this;
    for (const { state, shared } of this.unread.splice(0)) {
      shape.learn(state);
      sharedShape.learn(shared);
    }
    const optionals = new Set(
      Array.from(outlineOf(this.feature).optionalNames(), (name) => accessor(name)),
    );
    return {
      ...valueTypingOf(file),
      shape,
      sharedShape,
      optionals,
      checksIndexes: checksIndexes(file),
    };
  }
}
