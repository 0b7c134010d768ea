// One list that only grows: as a plain array, and held by `each`.
import { each, feature, payload } from 'detent';

export interface Row {
  id: number;
  title: string;
}

export const rowOf = (id: number): Row => ({ id, title: `Row ${id}` });

const Item = feature({ name: 'Item', state: rowOf }).reduce({});

export const Plain = feature({
  name: 'Plain',
  state: () => ({ rows: [] as Row[] }),
  actions: { added: payload<Row>() },
}).reduce({ added: (state, row) => void state.rows.push(row) });

export const Held = feature({
  name: 'Held',
  state: () => ({ rows: [] as Row[] }),
  actions: { added: payload<Row>() },
  children: { rows: each(Item) },
}).reduce({ added: (state, row) => void state.rows.push(row) });
