import type { EffectId } from '../effect/effect';
import type { Job } from './job';

/** What runs at one node and below it, by id. */
export class JobTable {
  private readonly byId = new Map<EffectId | undefined, Set<Job>>();

  add(job: Job): void {
    const peers = this.byId.get(job.id) ?? new Set();
    this.byId.set(job.id, peers.add(job));
  }

  remove(job: Job): void {
    const peers = this.byId.get(job.id);
    peers?.delete(job);
    if (!peers?.size) this.byId.delete(job.id);
  }

  withId(id: EffectId | undefined): Job[] {
    return [...(this.byId.get(id) ?? [])];
  }

  all(): Job[] {
    return [...this.byId.values()].flatMap((jobs) => [...jobs]);
  }
}
