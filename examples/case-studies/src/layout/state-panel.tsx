import type { Store, ViewState } from 'detent';
import { useSelector } from 'detent/react';

const LONGEST_LIST = 4;
const LONGEST_LINE = 32;

function shortened(_key: string, value: unknown): unknown {
  return Array.isArray(value) && value.length > LONGEST_LIST
    ? [...value.slice(0, LONGEST_LIST), `… ${value.length - LONGEST_LIST} more`]
    : value;
}

/** JSON, with each small object on one line. */
function print(value: unknown): string {
  return JSON.stringify(value, shortened, 2).replace(/\{[^{}[\]]*\}/g, (object) => {
    const line = object.replace(/\n */g, ' ');
    return line.length <= LONGEST_LINE ? line : object;
  });
}

interface StatePanelProps<F> {
  store: Store<F>;
  select: (state: ViewState<F>) => unknown;
}

export function StatePanel<F>({ store, select }: StatePanelProps<F>) {
  const text = useSelector(store, (state) => print(select(state)));
  return (
    <aside className="card state" aria-label="State">
      <h2>State</h2>
      <pre>{text}</pre>
    </aside>
  );
}
