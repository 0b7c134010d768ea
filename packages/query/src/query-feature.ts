import { action, Effect, feature, payload } from '@detent/core';
import type { ActionSpec, Dependencies, Immutable, StateOf } from '@detent/core';
import { type Container, type StoreContext } from '@detent/core/internal';
import type { Loadable } from '@detent/loadable';
import type { QueryClient, QueryObserver, QueryObserverOptions } from '@tanstack/query-core';
import { refetchIfInvalidatedEarly } from './first-fetch';
import { type Answer, Follower, partsOf } from './follower';
import { Queries } from './queries';

/** The state of a `query`. */
export interface QueryState<Data, Input> {
  /** With `null`, nothing is fetched. */
  input: Input | null;
  data: Loadable<Data>;
  /** When the data arrived, in ms since 1970. It is `null` until then, and always in a test. */
  updatedAt: number | null;
}

/** What the shapes of `query` and `infiniteQuery` have in common. */
export interface QueryShape<Data, Input, MoreState, MoreActions> {
  state: QueryState<Data, Input> & MoreState;
  args: undefined extends Input ? [input?: Input | null] : [input: Input | null];
  view: {
    loadRequested: ActionSpec<[]>;
    inputChanged: ActionSpec<[input: Input | null]>;
  } & MoreActions;
  internal: {
    changed: ActionSpec<[answer: { data: Loadable<Data>; updatedAt: number | null } & MoreState]>;
  };
  delegate: Record<never, never>;
  children: Record<never, never>;
  private: never;
  bindable: never;
}

/** A shape has `uses` only if there are some. */
export type WithUses<Shape, Uses> = [keyof Uses] extends [never] ? Shape : Shape & { uses: Uses };

/** The third argument of a query's options: the states of the shared features that it uses. */
export type SharedStates<Uses> = { readonly [K in keyof Uses]: Immutable<StateOf<Uses[K]>> };

/** What sets a kind of query apart. */
export interface QueryKind {
  readonly Observer: new (client: QueryClient, options: never) => unknown;
  /** Only an infinite query has this. */
  readonly fetchMore?: (observer: never) => unknown;
}

type State = Answer & { readonly input: unknown };
type OptionsOf = (input: unknown, deps: Dependencies, shared: unknown) => QueryObserverOptions;

/** By feature instance. An entry stays through a change of input, to say that it has begun. */
const followers = /* @__PURE__ */ new WeakMap<object, Follower>();

function withFollower(work: (follower: Follower) => unknown): Effect {
  return Effect.run((context) => {
    const follower = followers.get((context as StoreContext)['~instance']);
    if (follower) void work(follower);
  });
}

export function queryFeature<Made>(
  name: string,
  optionsOf: OptionsOf,
  kind: QueryKind,
  uses?: object,
): Made {
  const { fetchMore } = kind;
  const request = (ask: (observer: QueryObserver) => unknown) => (): Effect =>
    withFollower(({ observer }) => observer?.hasListeners() && ask(observer));

  return (
    feature({
      name,
      state: (input: unknown): State => ({
        input,
        data: { status: 'notRequested' },
        updatedAt: null,
        ...(fetchMore && { hasMore: false }),
      }),
      actions: {
        loadRequested: action(),
        inputChanged: payload<unknown>(),
        ...(fetchMore && ({ moreRequested: action() } as object)),
      },
      internal: { changed: payload<Answer>() },
      ...({ uses } as object),
    })
      .reduce({
        loadRequested: request((observer) => observer.refetch()),
        inputChanged(state, input) {
          state.input = input;
        },
        changed(state, answer) {
          Object.assign(state, answer);
        },
        ...(fetchMore && { moreRequested: request(fetchMore as never) }),
      })
      .subscription(
        ({ input }) => ({ input }),
        () => Effect.run((context) => follow(context as StoreContext<State>, optionsOf, kind)),
      )
      .subscription(
        (_, shared) => uses && { ...(shared as object) },
        () => Effect.run((context) => reconfigure(context as StoreContext<State>, optionsOf)),
      )
      // For when `changed` has arrived, or an ancestor has overwritten the answer.
      .subscription(partsOf, () => withFollower((follower) => follower.update())) as Made
  );
}

/** Follows the cache's entry for the present input, until the effect is cancelled. */
function follow(
  context: StoreContext<State>,
  optionsOf: OptionsOf,
  kind: QueryKind,
): Promise<void> {
  const { state, deps, signal, latest, send } = context;
  const { client, isInTest } = cacheOf(deps);
  const observer =
    state.input === null
      ? undefined
      : (new kind.Observer(client, optionsIn(context, optionsOf) as never) as QueryObserver);
  if (observer && !followers.has(context['~instance'])) seed(observer, state, isInTest);
  const follower = new Follower(
    {
      isInTest,
      isInfinite: !!kind.fetchMore,
      shown: latest,
      show: (answer) => send({ type: 'changed', payload: answer }),
    },
    observer,
  );
  followers.set(context['~instance'], follower);
  if (!observer) return Promise.resolve(follower.update());

  refetchIfInvalidatedEarly(client, observer.getCurrentQuery());
  // For refetching on focus and on reconnecting. TanStack counts the mounts.
  if (!isInTest) client.mount();
  const unsubscribe = observer.subscribe(() => follower.update());
  // Fresh data tells a new subscriber nothing.
  follower.update();
  return new Promise(() => {
    signal.addEventListener('abort', () => {
      unsubscribe();
      if (!isInTest) client.unmount();
    });
  });
}

/** A shared state has changed. The observer stays, so a fetch goes on unless its key is another. */
function reconfigure(context: StoreContext<State>, optionsOf: OptionsOf): void {
  const observer = followers.get(context['~instance'])?.observer;
  if (!observer?.hasListeners()) return;
  observer.setOptions(optionsIn(context, optionsOf));
  refetchIfInvalidatedEarly(cacheOf(context.deps).client, observer.getCurrentQuery());
}

function cacheOf(deps: Dependencies): { client: QueryClient; isInTest: boolean } {
  // A recorder or the explorer is to see the app's own dependencies at work, and not the cache.
  const container = (deps as Container).unwrapped ?? deps;
  return { client: container.get(Queries), isInTest: container.context === 'test' };
}

function optionsIn(context: StoreContext<State>, optionsOf: OptionsOf): QueryObserverOptions {
  const { client, isInTest } = cacheOf(context.deps);
  const options = optionsOf(context.state.input, context.deps, context.shared);
  return isInTest ? timeless(client.defaultQueryOptions(options)) : options;
}

/** Gives the cache a first state's data, from a server or from storage, unless it has newer. */
function seed(observer: QueryObserver, { data, updatedAt }: State, isInTest: boolean): void {
  const query = observer.getCurrentQuery();
  const isNewer = query.state.data === undefined || (updatedAt ?? 0) > query.state.dataUpdatedAt;
  // What `select` made is not what the cache holds.
  if (data.value === undefined || !isNewer || observer.options.select) return;
  // Data of no known age is stale, except in a test, where none has an age.
  query.setData(data.value, { updatedAt: updatedAt ?? (isInTest ? undefined : 0), manual: true });
}

/** TanStack's timers run on real time, which a TestClock can't drive. So in a test none is set. */
function timeless(options: QueryObserverOptions): QueryObserverOptions {
  const { staleTime } = options;
  const neverExpiring = (ms: number | 'static' = 0): number | 'static' =>
    ms && ms !== 'static' ? Infinity : ms;
  return {
    ...options,
    retry: false,
    refetchInterval: false,
    gcTime: Infinity,
    staleTime: (query) =>
      neverExpiring(typeof staleTime === 'function' ? staleTime(query) : staleTime),
  };
}
