import {
  action,
  createStore,
  each,
  Effect,
  feature,
  type HandlerContext,
  type Immutable,
  type OneOf,
  oneOf,
  optional,
  self,
  shared,
  type SharedStateOf,
  stack,
  type StateOf,
  step,
  type Store,
  type ViewState,
} from 'detent';
import { describe, expectTypeOf, it } from 'vitest';
import { Cart, Gate, Locale, Product, Shelf, Shop } from './fixtures/shared-features';

const Badge = feature({
  name: 'Badge',
  state: () => ({ count: 0 }),
  actions: { tapped: action() },
  uses: { cart: Cart },
});

describe('a feature that uses another', () => {
  it('reads its state, in a handler and in an effect', () => {
    Badge.reduce({
      tapped(_state, _, { shared }) {
        expectTypeOf(shared).toEqualTypeOf<{
          readonly cart: { readonly skus: readonly string[] };
        }>();
        return Effect.run((context) => {
          expectTypeOf(context.shared).toEqualTypeOf(shared);
          expectTypeOf(context.latest()).toEqualTypeOf<{ readonly count: number }>();
        });
      },
    });
    expectTypeOf<
      keyof Required<HandlerContext<typeof Product>>['shared']
    >().toEqualTypeOf<'cart'>();
  });

  it('is offered its view actions alone, and nothing of what its children use', () => {
    type Offered<F> = HandlerContext<F>['actions'];
    expectTypeOf<keyof Offered<typeof Product>['cart']>().toEqualTypeOf<'added'>();
    expectTypeOf<keyof Offered<typeof Shelf>>().toEqualTypeOf<'products' | 'preview'>();
  });

  it('listens to any of its actions', () => {
    Badge.reduce({
      tapped() {},
      cart: {
        priced: (_state, total) => void expectTypeOf(total).toBeNumber(),
        emptied() {},
        // @ts-expect-error -- misspelt
        aded() {},
      },
    });
    feature({ name: 'Deaf', state: () => ({}), uses: { cart: Cart } }).reduce({
      cart: { emptied() {} },
    });
  });

  it('can return an effect that was written apart, if it uses what that reads', () => {
    const report = (): Effect<unknown, { cart: Immutable<StateOf<typeof Cart>> }> =>
      Effect.run(({ shared }) => shared.cart.skus.length);
    Product.after(report);
    // @ts-expect-error -- it uses the locale, not the cart
    Cart.after(report);
    // @ts-expect-error -- it uses nothing
    Locale.after(report);
  });

  it('scopes to it, and never gets null', () => {
    const shop = createStore(Shop);
    expectTypeOf(shop.scope('cart')).toEqualTypeOf<Store<typeof Cart>>();
    expectTypeOf(shop.scope('offer').scope('cart', 'locale')).toEqualTypeOf<Store<typeof Locale>>();
    expectTypeOf<ViewState<typeof Shop>['cart']>().toEqualTypeOf<ViewState<typeof Cart>>();
    // @ts-expect-error -- only its rows use the cart
    shop.scope('shelf', 'cart');
  });

  it('cannot give it a name that is taken, or use what is no feature', () => {
    const state = () => ({ cart: Cart.state() });
    // @ts-expect-error -- an action has the name
    feature({ name: 'F', state, actions: { cart: action() }, uses: { cart: Cart } });
    // @ts-expect-error -- a child has the name
    feature({ name: 'F', state, children: { cart: Cart }, uses: { cart: Cart } });
    // @ts-expect-error -- `shared` is for the holder
    feature({ name: 'F', state, uses: { cart: shared(Cart) } });
  });

  it('gets no shared state in an onChange selector', () => {
    Product.onChange(
      // @ts-expect-error -- a change to the cart would not run it
      (_state, shared: unknown) => shared,
      () => {},
    );
  });
});

describe('a shared child', () => {
  it('is always there, and only once', () => {
    // @ts-expect-error -- not optional
    optional(shared(Cart));
    // @ts-expect-error -- not a row
    each(shared(Product));
    // @ts-expect-error -- not a screen
    stack(shared(Cart));
    // @ts-expect-error -- not a case
    oneOf({ cart: shared(Cart) });
  });

  it('has one spelling from the root', () => {
    expectTypeOf(Shop.actions.cart.added('a').type).toEqualTypeOf<'cart.added'>();
    expectTypeOf(Shop.actions.offer).not.toHaveProperty('cart');
  });
});

describe('a use that nothing holds', () => {
  const buy = Shelf.actions.products('a').buyTapped();

  it('is refused, at any depth', () => {
    // @ts-expect-error -- its own
    createStore(Product);
    // @ts-expect-error -- its rows'
    createStore(Shelf, { context: 'test', dependencies: (d) => void d });
    // @ts-expect-error -- a case's
    createStore(oneOf({ shelf: Shelf }), { state: { case: 'shelf', state: Shelf.state() } });
    // @ts-expect-error -- in step too
    step(Shelf, Shelf.state(), buy);

    interface Tree {
      id: number;
      below: Tree[];
    }
    const Category = feature({
      name: 'Category',
      state: (): Tree => ({ id: 0, below: [] }),
      children: { below: each(self) },
      uses: { cart: Cart },
    }).reduce({});
    // @ts-expect-error -- a recursive feature's
    createStore(Category);
  });

  it('is not held by a plain child, by another feature, or by half', () => {
    const state = () => ({ locale: Locale.state(), cart: Cart.state(), shelf: Shelf.state() });
    const Plain = feature({
      name: 'F',
      state,
      children: { locale: shared(Locale), cart: Cart, shelf: Shelf },
    }).reduce({});
    const Half = feature({
      name: 'F',
      state,
      children: { cart: shared(Cart), shelf: Shelf },
    }).reduce({});
    const Other = feature({
      name: 'F',
      state: () => ({ ...state(), cart: Locale.state() }),
      children: { cart: shared(Locale), shelf: Shelf },
    }).reduce({});
    // @ts-expect-error -- the cart is not shared
    createStore(Plain);
    // @ts-expect-error -- the cart needs the locale
    createStore(Half);
    // @ts-expect-error -- that is no cart
    createStore(Other);
    expectTypeOf<keyof SharedStateOf<typeof Half>>().toEqualTypeOf<'locale'>();
  });

  it('is held by the store, given the shared option', () => {
    expectTypeOf(createStore(Shelf, { shared: {} })).toEqualTypeOf<Store<typeof Shelf>>();
    createStore(Shelf, { shared: { locale: { tag: 'cy' } }, dependencies: (d) => void d });
    // @ts-expect-error -- misspelt
    createStore(Shelf, { shared: { cart: Cart.state(), local: Locale.state() } });
    // @ts-expect-error -- another feature's state
    createStore(Shelf, { shared: { cart: Locale.state() } });
    // @ts-expect-error -- the shop holds its own
    createStore(Shop, { shared: { cart: Cart.state() } });
    createStore(Shop, { shared: {} });
    // @ts-expect-error -- no such option
    createStore(Shelf, { shared: {}, plugin: [] });
  });

  it('has creators at the top of the tree, as has what it uses in turn', () => {
    expectTypeOf(Shelf.actions.cart.emptied().type).toEqualTypeOf<'cart.emptied'>();
    expectTypeOf(Shelf.actions.locale.picked('cy').type).toEqualTypeOf<'locale.picked'>();
    expectTypeOf(Shelf.actions.products('a')).not.toHaveProperty('cart');
    createStore(Shelf, { shared: {} }).dispatch(Shelf.actions.cart.added('a'));
  });

  it('is in the result of step, when the option was given', () => {
    const { shared } = step(Shelf, Shelf.state(), Shelf.actions.cart.added('a'), { shared: {} });
    expectTypeOf(shared.cart.skus).toEqualTypeOf<readonly string[]>();
    expectTypeOf(
      step(Locale, Locale.state(), Locale.actions.picked('cy'), { context: 'test' }),
    ).not.toHaveProperty('shared');
  });
});

describe('a subscription', () => {
  it('starts with a key that is not off', () => {
    const Live = Product.subscription(
      (state, shared) => state.watching && shared.cart.skus.at(0),
      (sku, { actions }) =>
        Effect.run(({ send, latest }) => {
          expectTypeOf(sku).toBeString();
          send(actions.restocked(latest().stock));
          // @ts-expect-error -- another feature's
          send(Locale.actions.picked(sku));
        }),
    );
    expectTypeOf(Live).toEqualTypeOf(Product);
    Product.subscription(
      (state) => state.watching,
      (key) => (expectTypeOf(key).toEqualTypeOf<true>(), Effect.none),
    );
    Product.subscription(
      (state) => state.stock || null,
      (key) => (expectTypeOf(key).toBeNumber(), Effect.none),
    );
    Product.subscription(
      () => null,
      () => Effect.none,
    );
    Product.subscription(
      (state): unknown => state,
      () => Effect.none,
    );
  });

  it('refuses a key that is a promise, and work that is no effect', () => {
    Product.subscription(
      // @ts-expect-error -- async
      async (state) => state.id,
      () => Effect.none,
    );
    Product.subscription(
      // @ts-expect-error -- sometimes a promise
      (state) => state.watching && Promise.resolve(1),
      () => Effect.none,
    );
    Product.subscription(
      () => true,
      // @ts-expect-error -- async work belongs in Effect.run
      async () => {},
    );
  });
});

describe('a oneOf', () => {
  const first = Gate.state({ case: 'welcome', state: Locale.state() });

  it('is a root, which must be given its first state', () => {
    const store = createStore(Gate, { state: first });
    expectTypeOf(store.state.case).toEqualTypeOf<'welcome' | 'shop'>();
    expectTypeOf(store.scope('shop')).toEqualTypeOf<Store<typeof Shop> | null>();
    store.dispatch(Gate.actions.shop.cart.added('a'));
    expectTypeOf(step(Gate, first, Gate.actions.welcome.picked('cy')).state).toEqualTypeOf(
      store.state,
    );
    // @ts-expect-error -- no case comes first by itself
    createStore(Gate);
    // @ts-expect-error -- another case's state
    Gate.state({ case: 'shop', state: Locale.state() });
  });

  it('is compared by its cases', () => {
    expectTypeOf(Gate).toExtend<OneOf<unknown>>();
    expectTypeOf(Gate).not.toExtend<OneOf<{ other: unknown }>>();
  });

  it('listens to its cases and switches, as a root or as a child', () => {
    const Switching = Gate.reduce({
      welcome: {
        picked(state, tag, { actions }) {
          state.case = 'shop';
          state.state = Shop.state();
          return Effect.send(actions.shop.locale.picked(tag));
        },
        // @ts-expect-error -- misspelt
        pickd() {},
      },
      // @ts-expect-error -- it lacks the path
      shop: { cart: { emptied: () => Effect.send(Locale.actions.picked('en')) } },
    });
    expectTypeOf(Switching).not.toHaveProperty('reduce');
    expectTypeOf(createStore(Switching, { state: first }).scope('shop')).toEqualTypeOf<Store<
      typeof Shop
    > | null>();

    const Outer = feature({
      name: 'Outer',
      state: () => ({ gate: first, later: null as StateOf<typeof Switching> | null }),
      children: { gate: Switching, later: optional(Switching) },
    }).reduce({ gate: { welcome: { picked() {} } } });
    expectTypeOf(
      Outer.actions.later.welcome.picked('cy').type,
    ).toEqualTypeOf<'later.welcome.picked'>();
    expectTypeOf(createStore(Outer).scope('gate', 'welcome')).toEqualTypeOf<Store<
      typeof Locale
    > | null>();
  });
});
