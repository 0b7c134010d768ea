import { createStore, feature, type Immutable, type StateOf, syncHistory } from 'detent';
import { expectTypeOf, it } from 'vitest';
import { Library, libraryHistory, Page, type Screen } from './fixtures/library';

const nowhere = { toUrl: () => '/', fromUrl: () => undefined };

it('infers the screens and the state from the feature', () => {
  syncHistory(Library, 'path', {
    toUrl(screens) {
      expectTypeOf(screens).toEqualTypeOf<readonly Immutable<StateOf<typeof Screen>>[]>();
      return '/';
    },
    fromUrl(url, state) {
      expectTypeOf(url.searchParams).toEqualTypeOf<URLSearchParams>();
      expectTypeOf(state.missing).toEqualTypeOf<readonly string[]>();
      return [{ case: 'page', state: Page.state('a') }];
    },
  });
});

it('refuses what is not a screen of that stack', () => {
  // @ts-expect-error -- a page's state, without its case
  syncHistory(Library, 'path', { ...nowhere, fromUrl: () => [Page.state('a')] });
});

it('takes only the names of stacks, in plain children too', () => {
  const Tabs = feature({
    name: 'Tabs',
    state: () => ({ library: Library.state() }),
    children: { library: Library },
  }).reduce({});
  syncHistory(Tabs, 'library.path', nowhere);
  // @ts-expect-error -- a feature, not a stack
  syncHistory(Tabs, 'library', nowhere);
  // @ts-expect-error -- made for another feature
  createStore(Tabs, { plugins: [libraryHistory] });
});
