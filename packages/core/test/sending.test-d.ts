import {
  type Action,
  action,
  type ActionOf,
  type Creator,
  type Dependencies,
  each,
  Effect,
  type EffectContext,
  feature,
  type HandlerContext,
  payload,
  type RunContext,
  type RunEffect,
  self,
  step,
} from 'detent';
import { describe, expectTypeOf, it } from 'vitest';
import { Counter } from './fixtures/features';
import { Cart, Locale, Product, Shelf, Shop } from './fixtures/shared-features';

declare const anyAction: Action;
declare const either: boolean;

describe('an effect', () => {
  it('sends its feature’s actions, its descendants’ and the view actions of what it uses', () => {
    Product.after((_state, heard, { actions }) =>
      Effect.run(({ send }) => {
        send(heard);
        send({ type: 'restocked', payload: 1 });
        send(either ? actions.buyTapped() : actions.cart.added('a'));
        [actions.buyTapped(), actions.restocked(1)].forEach(send);
        return Promise.resolve(1).then(actions.restocked).then(send);
      }),
    );
    Shop.after((_state, heard, { actions }) =>
      Effect.merge(
        Effect.send(heard),
        Effect.send(actions.shelf.products('a').buyTapped()),
        Effect.send(actions.cart.priced(1)),
      ),
    );
  });

  it('sends no other, however deep it is written', () => {
    // @ts-expect-error -- it lacks the path
    Product.after(() => Effect.send(Cart.actions.added('a')));
    // @ts-expect-error -- no view action
    Product.after(() => Effect.send(Product.actions.cart.priced(1)));
    // @ts-expect-error -- only its rows use the cart
    Shelf.after(() => Effect.send(Shelf.actions.cart.added('a')));
    Product.after((_state, _, { actions }) =>
      Effect.merge(
        Effect.concat(
          // @ts-expect-error -- another feature's
          Effect.send(Locale.actions.picked('cy')),
          Effect.run(
            ({ send }) => {
              // @ts-expect-error -- the right name with another payload
              send({ type: 'restocked', payload: '1' });
              // @ts-expect-error -- one of the two is another feature's
              send(either ? actions.buyTapped() : Locale.actions.picked('cy'));
              // @ts-expect-error -- not called
              send(actions.buyTapped);
            },
            // @ts-expect-error -- in catch too
            { catch: (_error, { send }) => send(Locale.actions.picked('cy')) },
          ),
        ),
      ),
    );
  });

  it('sends what is typed as any action, and anything when it is written outside a feature', () => {
    const apart = Effect.run(({ send }) => send({ type: 'whatever' }));
    const forward = (send: (action: Action) => void) => send(anyAction);
    Product.after(() =>
      Effect.merge(
        apart,
        Effect.send(anyAction),
        Effect.run(({ send }) => {
          const relay = <A extends Action>(action: A) => send(action);
          relay(anyAction);
          forward(send);
        }),
      ),
    );
  });

  it('sends to any depth of a recursive feature', () => {
    interface Tree {
      id: number;
      below: Tree[];
    }
    feature({
      name: 'Tree',
      state: (): Tree => ({ id: 0, below: [] }),
      actions: { tapped: action() },
      children: { below: each(self) },
    }).reduce({
      tapped: (_state, _, { actions }) => Effect.send(actions.below(1).below(2).tapped()),
    });
  });
});

describe('code that handles contexts itself', () => {
  const parts = {} as Pick<EffectContext, 'deps' | 'signal' | 'sleep' | 'probe'>;

  it('builds an effect’s with no shared and no latest', () => {
    const sent: Action[] = [];
    const context: EffectContext<{ count: number; fact: string | null }> = {
      ...parts,
      state: Counter.state(),
      send: (action) => sent.push(action),
    };
    const { effect } = step(Counter, Counter.state(), Counter.actions.factRequested());
    if (effect.kind === 'run') effect.run(context);
    Effect.run(({ send }) => send(anyAction)).run({ ...parts, state: 0, send() {} });
  });

  it('builds a handler’s with no shared', () => {
    const context: HandlerContext<typeof Counter> = {
      actions: Counter.actions,
      ids: [],
      deps: {} as Dependencies,
    };
    interface Tagged<F> extends HandlerContext<F> {
      tag?: string;
    }
    const idsOf = <F>({ ids }: Tagged<F>) => ids;
    idsOf(context);
    Counter.after((_state, _, given) => void idsOf(given));
  });

  it('hands an effect’s to a function that asks for a part of it', () => {
    const count = ({ shared }: RunContext<unknown, { cart: { skus: readonly string[] } }>) =>
      shared.cart.skus.length;
    const newest = ({ latest }: RunContext<{ stock: number }>) => latest().stock;
    Product.after(() => Effect.run((context) => count(context) + newest(context)));
    Product.after(() => Effect.merge(Effect.run(count), Effect.run(newest)));
    // @ts-expect-error -- it does not use the cart
    Cart.after(() => Effect.run((context) => count(context)));
  });

  it('wraps send', () => {
    const work = (context: EffectContext<{ count: number }>) => context.send(anyAction);
    const logged = <State>(effect: RunEffect<State>): Effect<State> =>
      Effect.run((context) => effect.run({ ...context, send: (action) => context.send(action) }));
    const unchanged = <E extends Effect<never>>(effect: E): E => effect;

    Counter.after(() =>
      Effect.run((context) => {
        work({ ...context, send: (action) => context.send(action) });
        const seen: Action[] = [];
        const spied: typeof context = {
          ...context,
          send(action) {
            seen.push(action);
            context.send(action);
          },
        };
        const widened: typeof context = {
          ...context,
          send: (action: Action) => context.send(action),
        };
        work(either ? spied : widened);
      }),
    );
    Counter.after(() => logged(Effect.run(work)));
    Counter.after(() => unchanged(Effect.run(work)));
    Product.after(() => logged(Effect.run(({ state }) => state.id)));
  });
});

describe('a creator', () => {
  const heard = anyAction as ActionOf<typeof Product>;
  const { counted, restocked, buyTapped } = Product.actions;

  it('has a case for each side of a Result', () => {
    if (counted.ok.match(anyAction)) expectTypeOf(anyAction.payload.value).toBeNumber();
    if (counted.failed.match(anyAction)) expectTypeOf(anyAction.payload.error).toBeUnknown();
    counted.ok.where(({ value }) => value > 0);
    // @ts-expect-error -- a number is no Result
    restocked.ok.match(anyAction);
  });

  it('has a case for any test of its payload, which rules nothing out by failing', () => {
    if (restocked.where((stock) => stock > 0).match(heard))
      expectTypeOf(heard.payload).toBeNumber();
    else expectTypeOf(heard.type).toEqualTypeOf<'buyTapped' | 'counted' | 'restocked'>();
    buyTapped.where(() => either);
  });

  it('fits where any creator will do', () => {
    const Other = feature({
      name: 'F',
      state: () => ({}),
      delegate: { got: payload<string[]>() },
    }).reduce({});
    expectTypeOf([counted, restocked, buyTapped]).toExtend<Creator[]>();
    expectTypeOf(Other.actions.got).parameters.toEqualTypeOf<[payload: readonly string[]]>();
  });
});
