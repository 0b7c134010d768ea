import type { AnyFeature, Immutable, Plugin, Stack, StackState, StateOf } from '@detent/core';
import { driverOf, hasStackAt, type StoreView, viewOf } from '@detent/core/internal';
import { parse } from './address';
import { BrowserHistory } from './browser-history';
import { Mirror } from './mirror';

type ChildrenOf<F> = F extends AnyFeature ? F['~shape']['children'] : never;

/** The names of a feature's stacks, and of those in its plain children: `'library.path'`. */
type StackName<F, Children = ChildrenOf<F>> = {
  [K in keyof Children & string]: Children[K] extends Stack<unknown>
    ? K
    : Children[K] extends AnyFeature
      ? `${K}.${StackName<Children[K]>}`
      : never;
}[keyof Children & string];

type ScreenAt<State, Name> = Name extends `${infer Key}.${infer Rest}`
  ? ScreenAt<State[Key & keyof State], Rest>
  : State[Name & keyof State] extends StackState<infer Screen>
    ? Screen
    : never;

/** The two directions between a stack's screens, lowest first, and a URL. */
export interface SyncHistoryOptions<Screen, State = unknown> {
  /** A path such as `/books/7?tab=notes`, or a fragment such as `#/books/7`. */
  readonly toUrl: (screens: readonly Immutable<Screen>[]) => string;
  /** Fresh states for the screens at a URL. Nothing, for an unknown URL, shows the root. */
  readonly fromUrl: (
    url: Pick<URL, 'pathname' | 'search' | 'searchParams' | 'hash'>,
    state: Immutable<State>,
  ) => readonly Immutable<Screen>[] | null | undefined;
}

/**
 * A plugin that keeps a stack in step with the `BrowserHistory` dependency. The browser's moves
 * arrive as the stack's own `popFrom` and `push` actions, so the feature needs no code for them.
 *
 *     createStore(App, { plugins: [syncHistory(App, 'path', { toUrl, fromUrl })] });
 */
export function syncHistory<F extends AnyFeature, Name extends StackName<F>>(
  feature: F,
  name: Name,
  { toUrl, fromUrl }: NoInfer<SyncHistoryOptions<ScreenAt<StateOf<F>, Name>, StateOf<F>>>,
): Plugin<Immutable<StateOf<F>>> {
  const keys = String(name).split('.');
  if (!hasStackAt(feature, keys) || !toUrl || !fromUrl) {
    refuse(
      feature,
      `the name of a \`stack\` child (it got \`${name}\`), \`toUrl\` and \`fromUrl\``,
    );
  }

  return {
    attach(host) {
      const driver = driverOf(host);
      const history = host.deps.get(BrowserHistory);
      const stack = (): StoreView => viewOf(driver.store).scope(keys)!;
      const entries = (): StackState<unknown>['entries'] =>
        (stack().read() as StackState<unknown>).entries;
      // In the store's queue, a move is one change to subscribers, and no action is half done.
      const inTurn = (work: () => void): void =>
        driver.inTurn(() => {
          try {
            if (!driver.closed) work();
          } catch (error) {
            driver.reportThrow('plugin-threw', error);
          }
        });

      const mirror = new Mirror(history, {
        entries,
        toUrl(screens) {
          const url = toUrl(screens as never);
          return typeof url === 'string'
            ? url
            : refuse(feature, 'a string from `toUrl` for every stack');
        },
        fromUrl(url) {
          try {
            return fromUrl(parse(url), host.state) ?? [];
          } catch (error) {
            // `decodeURIComponent` throws on a link that was cut short, which is no fault of the app.
            if (!(error instanceof URIError)) driver.reportThrow('plugin-threw', error);
            return [];
          }
        },
        change(kept, added, done) {
          const gone = entries()[kept];
          if (gone) stack().send('popFrom', gone.id);
          for (const payload of added) stack().send('push', payload);
          inTurn(done);
        },
      });

      const moved = (): void => inTurn(() => mirror.historyMoved());
      const stopListening = history.listen(moved);
      // The root's, because a feature that holds the stack may be replaced by one with another id.
      const unsubscribe = driver.store.subscribe(() => inTurn(() => mirror.stackChanged()));
      moved();
      return {
        onDispose() {
          stopListening();
          unsubscribe();
        },
      };
    },
  };
}

function refuse(feature: AnyFeature | undefined, need: string): never {
  const message = `${feature?.name}: syncHistory needs ${need}.`;
  throw Object.assign(new Error(message), { code: 'invalid-history-sync' });
}
