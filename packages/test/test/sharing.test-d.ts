import { explore, TestStore } from 'detent/test';
import { testStore } from 'detent/vitest';
import { expectTypeOf, it } from 'vitest';
import { Cart, Gate, Locale, Product, Shelf, Shop } from '../../core/test/fixtures/shared-features';

it('holds what a feature’s descendants use, and what those use in turn', async () => {
  const store = new TestStore(Shelf);
  expectTypeOf(store.shared).toEqualTypeOf<{
    readonly cart: { readonly skus: readonly string[] };
    readonly locale: { readonly tag: string };
  }>();
  await store.send(Shelf.actions.locale.picked('cy'), (_s, shared) => (shared.locale.tag = 'cy'));
  await store.receive(Shelf.actions.cart.added('a'), (_s, shared) => shared.cart.skus.push('a'));
  await store.receive(Shelf.actions.cart.priced);
  store.assert((_s, shared) => expectTypeOf(shared.cart.skus).toEqualTypeOf<string[]>());
  // @ts-expect-error -- it lacks the path
  await store.receive(Cart.actions.emptied());
  // @ts-expect-error -- the shop holds its own, in its state
  new TestStore(Shop).assert((_s, shared) => shared.cart);
});

it('takes their first states', () => {
  testStore(Shelf, { shared: { locale: Locale.state() } });
  // @ts-expect-error -- misspelt
  testStore(Shelf, { shared: { local: Locale.state() } });
  // @ts-expect-error -- another feature's state
  new TestStore(Shelf, { shared: { cart: Locale.state() } });
});

it('receives a case within a payload, and sends none', async () => {
  const store = new TestStore(Shelf);
  const { counted, restocked } = Shelf.actions.products('a');
  await store.receive(counted.ok);
  await store.receive(counted.failed.where(({ error }) => error instanceof Error));
  await store.receive(restocked.where((stock) => stock > 0));
  // @ts-expect-error -- a number is no Result
  await store.receive(restocked.ok);
  // @ts-expect-error -- it lacks the path
  await store.receive(Product.actions.counted.ok);
  // @ts-expect-error -- a case is no action
  await store.send(counted.ok);
});

it('tests and explores a oneOf', async () => {
  const state = Gate.state({ case: 'welcome', state: Locale.state() });
  await new TestStore(Gate, { state }).send(Gate.actions.welcome.picked('cy'), (s) => {
    if (s.case === 'welcome') s.state.tag = 'cy';
  });
  await explore(Gate, { state, actions: [Gate.actions.welcome.picked('cy')] });
  // @ts-expect-error -- no case comes first by itself
  new TestStore(Gate);
});
