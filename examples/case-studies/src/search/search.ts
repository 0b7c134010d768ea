import { attempt, Effect, feature, payload, type Result } from 'detent';
import { TimeZones } from './time-zones';

interface SearchState {
  query: string;
  status: 'idle' | 'searching' | 'found' | 'failed';
  zones: string[];
}

export const Search = feature({
  name: 'Search',
  state: (query = ''): SearchState => ({ query, status: 'idle', zones: [] }),
  actions: { queryChanged: payload<string>() },
  internal: { responded: payload<Result<string[]>>() },
}).reduce({
  queryChanged(state, query, { actions }) {
    state.query = query;
    if (!query.trim()) {
      state.status = 'idle';
      state.zones = [];
      return Effect.cancel('search');
    }
    state.status = 'searching';
    return Effect.run(
      async ({ send, deps, signal }) => {
        const result = await attempt(() => deps.get(TimeZones).find(query.trim(), signal));
        send(actions.responded(result));
      },
      // A newer query cancels this one, whether it is still waiting or already under way.
      { id: 'search', debounce: 300 },
    );
  },
  responded(state, result) {
    state.status = result.ok ? 'found' : 'failed';
    state.zones = result.ok ? result.value : [];
  },
});
