import type { Store, ViewState } from 'detent';
import { useSelector } from 'detent/react';

const LONGEST_LIST = 4;

function shortened(_key: string, value: unknown): unknown {
  return Array.isArray(value) && value.length > LONGEST_LIST
    ? [...value.slice(0, LONGEST_LIST), `… ${value.length - LONGEST_LIST} more`]
    : value;
}

interface StatePanelProps<F> {
  store: Store<F>;
  select: (state: ViewState<F>) => unknown;
}

export function StatePanel<F>({ store, select }: StatePanelProps<F>) {
  const text = useSelector(store, (state) => JSON.stringify(select(state), shortened, 2));
  return (
    <aside className="card state" aria-label="State">
      <h2>State</h2>
      <pre>{text}</pre>
    </aside>
  );
}
