import type { Store } from 'detent';
import { runProcess } from 'detent/node';
import { expectTypeOf, it } from 'vitest';
import { Gate, Product, Shop } from '../../core/test/fixtures/shared-features';

it('refuses a use that nothing holds, unless the shared option is given', () => {
  // @ts-expect-error -- nothing holds the cart
  runProcess(Product, { exitCode: (state) => state.stock });
  runProcess(Product, { shared: {}, exitCode: (state) => state.stock });
});

it('runs a oneOf', () => {
  const { store } = runProcess(Gate, { state: { case: 'shop', state: Shop.state() } });
  expectTypeOf(store).toEqualTypeOf<Store<typeof Gate>>();
});
