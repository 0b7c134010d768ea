import { blueprintOf, type Blueprint, own } from '../feature/blueprint';
import type { StackState } from '../feature/children/stack-state';
import type { AnyFeature, Stack, StateOf } from '../feature/typing/child';
import type { Node } from '../store/node';
import type { Plugin } from '../store/plugin';
import { runtimeOf } from '../store/runtime';
import { subscribe } from '../store/subscribers';
import type { Immutable } from '../value/immutable';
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
  if (!isStackAt(blueprintOf(feature), keys) || !toUrl || !fromUrl) {
    refuse(
      feature,
      `the name of a \`stack\` child (it got \`${name}\`), \`toUrl\` and \`fromUrl\``,
    );
  }

  return {
    attach(host) {
      const runtime = runtimeOf(host);
      const history = host.deps.get(BrowserHistory);
      const node = (): Node => keys.reduce((parent, key) => parent.child(key)!, runtime.root);
      const entries = (): StackState<unknown>['entries'] =>
        (node().read() as StackState<unknown>).entries;
      // In the store's queue, a move is one change to subscribers, and no action is half done.
      const inTurn = (work: () => void): void =>
        runtime.queue.add(() => {
          try {
            if (!runtime.closed) work();
          } catch (error) {
            runtime.complain('plugin-threw', error);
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
            if (!(error instanceof URIError)) runtime.complain('plugin-threw', error);
            return [];
          }
        },
        change(kept, added, done) {
          const gone = entries()[kept];
          if (gone) runtime.dispatch(node(), { type: 'popFrom', payload: gone.id });
          for (const payload of added) runtime.dispatch(node(), { type: 'push', payload });
          inTurn(done);
        },
      });

      const moved = (): void => inTurn(() => mirror.historyMoved());
      const stopListening = history.listen(moved);
      // The root's, because a feature that holds the stack may be replaced by one with another id.
      const unsubscribe = subscribe(runtime.root, () => inTurn(() => mirror.stackChanged()));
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

function isStackAt(root: Blueprint | undefined, keys: readonly string[]): boolean {
  const found = keys.reduce((parent, key) => parent?.logic && own(parent.branches, key), root);
  return found?.closeAction === 'popFrom';
}

function refuse(feature: AnyFeature | undefined, need: string): never {
  const message = `${feature?.name}: syncHistory needs ${need}.`;
  throw Object.assign(new Error(message), { code: 'invalid-history-sync' });
}
