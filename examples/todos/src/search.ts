import { dependency } from 'detent';

export interface Searchable {
  readonly id: string;
  readonly title: string;
}

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** The live value searches in memory. It is asynchronous so that a server can take its place. */
export const Search = dependency('Search', {
  live: () => ({
    /** The ids of the todos that contain every word of the query, whatever the case or accents. */
    async find(query: string, todos: readonly Searchable[], _signal?: AbortSignal) {
      const words = plain(query).split(/\s+/);
      return todos
        .filter(({ title }) => words.every((word) => plain(title).includes(word)))
        .map(({ id }) => id);
    },
  }),
});
