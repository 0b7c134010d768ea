import { expectTypeOf, it } from 'vitest';
import { createStore, type Classes } from 'detent';
import { flightRecorder, parseLog, recorder, recordTo, replay, shrink } from 'detent/replay';
import { Notes } from './fixtures/notes';

it('gives a timeline and a check the feature’s read-only state', () => {
  const timeline = replay(Notes, parseLog(''));
  expectTypeOf(timeline.stateAt(0).luck).toEqualTypeOf<number>();
  // @ts-expect-error A replayed state is frozen.
  timeline.state.luck = 1;
  shrink(Notes, parseLog(new Uint8Array()), { check: (state) => state.notes.length < 2 });
  // @ts-expect-error The state has no such field.
  shrink(Notes, parseLog(''), { check: (state) => state.todos });
  // @ts-expect-error The text has to be parsed first.
  replay(Notes, '');
});

it('lets any store take a recorder', () => {
  createStore(Notes, { plugins: [recorder(), flightRecorder(), recordTo(() => {})] });
});

it('takes bare classes, and classes with their own encoding', () => {
  class Money {
    private constructor(readonly cents: number) {}
    static of = (cents: number) => new Money(cents);
  }
  const encode = (money: Money) => money.cents;
  expectTypeOf({ Money, Cash: { type: Money, encode, decode: Money.of } }).toExtend<Classes>();
  expectTypeOf({ Cash: { type: Money, encode } }).not.toExtend<Classes>();
});
