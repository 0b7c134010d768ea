import { MAX_DATA_LENGTH, tooMuchData } from './limits';
import type { About, PageData } from './page-data';

type List = Exclude<keyof PageData, 'about'>;

/** Collects a page's data as JSON, and refuses it as soon as there is too much. */
export class DataWriter {
  readonly #lists: Record<List, string[]> = { steps: [], effectUses: [], values: [] };
  readonly #position: () => number;
  #length = 0;

  /** `position` gives the number of the action at hand. */
  constructor(position: () => number) {
    this.#position = position;
  }

  /** Returns the entry's index in its list. */
  add<Name extends List>(list: Name, entry: PageData[Name][number]): number {
    const json = JSON.stringify(entry);
    this.#length += json.length;
    if (this.#length > MAX_DATA_LENGTH) throw tooMuchData(this.#position());
    return this.#lists[list].push(json) - 1;
  }

  json(about: About): string {
    const lists = Object.entries(this.#lists).map(([name, list]) => `"${name}":[${list.join()}]`);
    return `{"about":${JSON.stringify(about)},${lists.join()}}`;
  }
}
