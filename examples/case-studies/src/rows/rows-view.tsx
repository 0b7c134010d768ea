import type { Store } from 'detent';
import { useEach, useFields } from 'detent/react';
import { memo } from 'react';
import type { Row, Rows } from './rows';

export function RowsView({ store }: { store: Store<typeof Rows> }) {
  // This reads only the order of the ids, so a click on a row does not render the list.
  const rows = useEach(store, 'rows');
  return (
    <div className="column">
      <div className="spread">
        <Total store={store} />
        <button onClick={store.send.sortTapped}>Sort by count</button>
      </div>
      <div className="long">
        {inBlocks(rows).map((block, at) => (
          <ul key={at} className="list">
            {block.map((row) => (
              <RowView key={row.id} store={row} />
            ))}
          </ul>
        ))}
      </div>
    </div>
  );
}

/** Every row is in the page. The style sheet lets the browser skip the blocks that are out of view. */
function inBlocks<T>(rows: readonly T[], size = 100): T[][] {
  const length = Math.ceil(rows.length / size);
  return Array.from({ length }, (_, at) => rows.slice(at * size, (at + 1) * size));
}

function Total({ store }: { store: Store<typeof Rows> }) {
  return <h2>Total: {useFields(store).total}</h2>;
}

// A row's store keeps its identity, so a sort renders only the rows that change block.
const RowView = memo(function RowView({ store }: { store: Store<typeof Row> }) {
  const { id, count } = useFields(store);
  return (
    <li>
      <span className="grow">Row {id}</span>
      <b>{count}</b>
      <button
        className="quiet"
        aria-label={`Add one to row ${id}`}
        onClick={store.send.incremented}
      >
        +1
      </button>
    </li>
  );
});
