import type { Store } from 'detent';
import { createStoreContext, useCase, useFields, useScope, useStore } from 'detent/react';
import { expectTypeOf, it } from 'vitest';
import { type Cart, Gate, Product, Shop } from '../../core/test/fixtures/shared-features';

it('refuses a use that nothing holds, unless the shared option is given', () => {
  // @ts-expect-error -- nothing holds the cart
  useStore(Product);
  useStore(Shop);
  const product = useStore(Product, { shared: {} });
  expectTypeOf(useScope(product, 'cart')).toEqualTypeOf<Store<typeof Cart>>();
  expectTypeOf(useFields(product.scope('cart')).skus).toEqualTypeOf<readonly string[]>();
});

it('has a oneOf as a root, with listeners or without', () => {
  const state = Gate.state({ case: 'shop', state: Shop.state() });
  const Switching = Gate.reduce({});
  expectTypeOf(useCase(useStore(Gate, { state })).case).toEqualTypeOf<'welcome' | 'shop'>();
  expectTypeOf(useCase(useStore(Switching, { state })).case).toEqualTypeOf<'welcome' | 'shop'>();
  expectTypeOf(createStoreContext(Switching).useStore()).toEqualTypeOf<Store<typeof Switching>>();
});
