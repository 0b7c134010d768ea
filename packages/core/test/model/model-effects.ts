// Effects on a made-up clock. A job is a `run` that has been started and has not ended.
import { isWithin } from './shape';

export class ModelEffects {
  now = 0;
  jobs = [];
  sleepers = [];
  /** What the real store learns of through a promise, and so a moment later. */
  later = [];

  constructor(store) {
    this.store = store;
  }

  /** `origin` has the `instance` whose handler returned the effect, its `state`, and the `handle`. */
  start(effect, origin, onEnd = () => {}) {
    const { kind, parts } = effect;
    if (kind === 'run') return this.run(effect, origin, onEnd);
    if (kind === 'concat' && parts.length) {
      const rest = { kind, parts: parts.slice(1) };
      return this.start(parts[0], origin, () => this.start(rest, origin, onEnd));
    }
    if (kind === 'merge' && parts.length) {
      let left = parts.length;
      return parts.forEach((part) => this.start(part, origin, () => --left || onEnd()));
    }
    if (kind === 'send') this.store.enqueue({ ...origin, action: effect.action });
    if (kind === 'dismiss') this.store.dismissals.push(origin);
    if (kind === 'cancel') {
      const reached = (job) =>
        job.id === effect.id && isWithin(job.instance.path, origin.instance.path);
      this.makeWay(this.jobs.filter(reached), 'a cancel by id');
    }
    onEnd();
  }

  /** Cancels jobs for good: a `concat` that they are part of goes no further. */
  stop(test, why) {
    const stopped = this.jobs.filter(test);
    for (const job of stopped) job.onEnd = () => {};
    this.makeWay(stopped, why);
  }

  /** Cancels jobs, and lets what comes next in a `concat` start. */
  makeWay(jobs, why) {
    if (jobs.length) this.store.reach(why);
    for (const job of jobs) job.cancelled = true;
    this.sleepers = this.sleepers.filter(
      ({ job, ignoresSignal }) => ignoresSignal || !job.cancelled,
    );
    for (const job of jobs) this.end(job);
  }

  end(job) {
    if (!this.jobs.includes(job)) return;
    this.jobs = this.jobs.filter((other) => other !== job);
    job.onEnd();
  }

  run(effect, origin, onEnd) {
    const { id, cancelInFlight, debounce, throttle } = effect.options;
    const { instance } = origin;
    const replaces = (job) =>
      job.instance === instance &&
      job.id === id &&
      !job.cancelled &&
      (cancelInFlight || debounce !== undefined || (throttle && job.heldBack));
    while (this.jobs.some(replaces)) this.makeWay(this.jobs.filter(replaces), 'a replaced effect');

    const job = { ...origin, id, effect, onEnd };
    this.jobs.push(job);
    const begin = () => {
      if (throttle) instance.windows.set(id, this.now + throttle);
      Object.assign(job, { heldBack: false, working: true });
      this.store.record('start', effect.label, origin.state, origin.shared);
      this.proceed(job, effect.steps);
    };
    job.heldBack = throttle && instance.windows.get(id) > this.now;
    if (job.heldBack) this.store.reach('a throttled call held back');
    const wait = job.heldBack ? instance.windows.get(id) - this.now : debounce;
    if (wait === undefined) begin();
    else this.sleepers.push({ job, at: this.now + wait, wake: begin });
  }

  proceed(job, [step, ...rest]) {
    const { ignoresSignal, fails, catches } = job.effect;
    const send = (action) => {
      if (job.cancelled) this.store.reach('a send by a cancelled effect');
      else
        this.store.enqueue({
          instance: job.instance,
          handle: job.handle,
          outlives: job.outlives,
          job,
          action,
        });
    };
    const end = () => this.store.inTurn(() => this.end(job));

    if (step?.kind === 'send') {
      send(step.action);
      this.proceed(job, rest);
    } else if (step) {
      const wake = () => this.proceed(job, rest);
      if (ignoresSignal || !job.cancelled)
        this.sleepers.push({ job, ignoresSignal, at: this.now + step.ms, wake });
    } else {
      job.working = false;
      this.later.push(() => {
        if (!fails || job.cancelled) return end();
        if (!catches) {
          this.store.record('issue', 'effect-threw');
          return end();
        }
        send({ path: [], name: 'quiet' });
        this.later.push(end);
      });
    }
  }

  settle() {
    while (this.later.length) this.later.shift()();
  }

  advance(ms) {
    const end = this.now + ms;
    for (;;) {
      this.settle();
      const [next] = this.sleepers.toSorted((a, b) => a.at - b.at);
      if (!next || next.at > end) break;
      this.sleepers = this.sleepers.filter((sleeper) => sleeper !== next);
      this.now = next.at;
      next.wake();
    }
    this.now = end;
  }
}
