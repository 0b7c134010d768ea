import { syncHistory } from 'detent';
import { Search } from '../search/search';
import { Body } from '../stack/body';
import { findBodies, pathTo } from '../stack/solar-system';
import { App, firstScreen } from './app';
import { studyNames } from './studies';

export const appHistory = syncHistory(App, 'path', {
  toUrl(screens) {
    const top = screens.at(-1);
    if (!top) return '/';
    if (top.case === 'stack') return pathTo(top.state.name);
    if (top.case === 'search' && top.state.query) {
      return `/search?${new URLSearchParams({ q: top.state.query })}`;
    }
    return `/${top.case}`;
  },

  fromUrl({ pathname, searchParams }) {
    const [first, ...rest] = pathname.split('/').filter(Boolean);
    const study = studyNames.find((name) => name === first);
    if (study === 'stack') {
      return findBodies(rest)?.map((name) => ({ case: 'stack', state: Body.state(name) }));
    }
    if (!study || rest.length > 0) return undefined;
    if (study === 'search') {
      return [{ case: 'search', state: Search.state(searchParams.get('q') ?? '') }];
    }
    return [firstScreen[study]()];
  },
});
