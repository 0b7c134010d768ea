import { action, feature, payload } from 'detent';
import { explore } from 'detent/test';
import fc from 'fast-check';
import { expectTypeOf, it } from 'vitest';

const Dial = feature({
  name: 'Dial',
  state: () => ({ value: 0 }),
  actions: { turned: payload<number>(), reset: action() },
}).reduce({ turned() {}, reset() {} });

it("takes the feature's actions and arbitraries of them, and types the state of the checks", () => {
  void explore(Dial, {
    actions: [Dial.actions.reset(), fc.nat().map((value) => Dial.actions.turned(value))],
    invariant: (state) => void expectTypeOf(state.value).toEqualTypeOf<number>(),
    settled: (state) => state.value >= 0,
  });
  void explore(Dial, { actions: (state) => [Dial.actions.turned(state.value + 1)] });
});

it('refuses other actions, and async checks', () => {
  // @ts-expect-error: not an action of Dial
  void explore(Dial, { actions: [{ type: 'spun' }] });
  // @ts-expect-error: an arbitrary of something else
  void explore(Dial, { actions: [fc.nat()] });
  // @ts-expect-error: a promise is no verdict
  void explore(Dial, { actions: [Dial.actions.reset()], invariant: async () => true });
});
