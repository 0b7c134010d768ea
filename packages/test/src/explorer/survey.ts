import type { HoldingPolicy } from './held-calls';

/** What the runs have shown of the dependencies, which decides what the next run holds. */
export class Survey implements HoldingPolicy {
  /** The endpoints that have given a promise or a stream. */
  readonly endpoints = new Set<string>();
  /** Moves when runs will go differently from now on. */
  revision = 0;
  /** Only an endpoint that always gives a promise can be answered for before it is called. */
  readonly #givesPromises = new Map<string, boolean>();
  readonly #followed = new Set<string>();
  readonly #leftAlone = new Set<string>();

  constructor(private readonly reordersRequests: boolean) {}

  follows(name: string): boolean {
    if (this.#leftAlone.has(name)) return false;
    this.#followed.add(name);
    return true;
  }

  delays(name: string): boolean {
    return this.reordersRequests && !!this.#givesPromises.get(name);
  }

  holds(name: string, kind: string): boolean {
    this.#givesPromises.set(name, kind === 'promise' && this.#givesPromises.get(name) !== false);
    if (this.delays(name)) this.revision += 1;
    if (kind !== 'value') this.endpoints.add(name);
    return kind !== 'value';
  }

  /**
   * Stops standing in for the objects that have led to no asynchronous call. They are data, and a
   * stand-in differs from data in its identity and its private fields, which could fail a run.
   */
  leaveDataAlone(): void {
    const endpoints = [...this.endpoints];
    for (const name of this.#followed) {
      if (endpoints.some((endpoint) => leadsTo(name, endpoint))) continue;
      this.#followed.delete(name);
      this.#leftAlone.add(name);
      this.revision += 1;
    }
  }
}

/** Whether an endpoint is at this place, or behind it. */
export function leadsTo(place: string, endpoint: string): boolean {
  return endpoint.startsWith(place) && /^[.(]?$/.test(endpoint.charAt(place.length));
}
