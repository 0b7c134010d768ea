import { currentDependencies } from 'detent';
import { expect, it } from 'vitest';
import { Search } from '../src/search';

const todos = [
  { id: 'cafe', title: 'Book the Café' },
  { id: 'library', title: 'Return the book' },
];

it.each([
  ['book', ['cafe', 'library']],
  ['  CAFE   book ', ['cafe']],
  ['(', []],
])('finds every word of %j, whatever the case or accents', async (query, ids) => {
  expect(await currentDependencies().get(Search).find(query, todos)).toEqual(ids);
});
