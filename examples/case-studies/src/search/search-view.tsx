import type { Store } from 'detent';
import { useFields, useTask } from 'detent/react';
import type { Search } from './search';

export function SearchView({ store }: { store: Store<typeof Search> }) {
  const { query, status, zones } = useFields(store);
  // A deep link brings a query with it.
  useTask(() => store.send.queryChanged(store.state.query), [store]);

  const summary = {
    idle: 'Try “Port” or “Indian”.',
    searching: 'Searching…',
    found: `${zones.length} ${zones.length === 1 ? 'match' : 'matches'}`,
    failed: 'The search failed. Type to try again.',
  }[status];

  return (
    <search className="column">
      <label className="field">
        Time zone
        <input
          type="search"
          value={query}
          onChange={(event) => store.send.queryChanged(event.target.value)}
        />
      </label>
      <p className="muted" role="status">
        {summary}
      </p>
      <ul className="list" aria-label="Matches" aria-busy={status === 'searching'}>
        {zones.map((zone) => (
          <li key={zone}>{zone.replaceAll('_', ' ')}</li>
        ))}
      </ul>
    </search>
  );
}
