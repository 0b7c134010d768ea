// The store at its simplest: one immutable tree, searched from the top whenever something is needed.
// An instance is a path, which is given up when the identity at its end goes.
import { ModelEffects } from './model-effects';
import { closedBy, presented, reduce, survives } from './model-reducer';
import { checkSubscriptions } from './model-subscriptions';
import { holderOf, INSIDE, isWithin, nameOf, shapeAt, statesAlong } from './shape';

export class ModelStore {
  effects = new ModelEffects(this);
  instances = [];
  subscribers = [];
  queue = [];
  dismissals = [];
  busy = false;
  disposed = false;

  /** `reach` counts the situations that the cases get into. */
  constructor(shape, state, { play, subscribed, record }, reach) {
    Object.assign(this, { shape, tree: state, play, subscribed, record, reach });
    this.root = this.instanceAt([]);
    this.inTurn(() => checkSubscriptions(this));
  }

  instanceAt(path) {
    const known = this.instances.find(
      (it) => it.path.length === path.length && isWithin(it.path, path),
    );
    if (known) return known;
    const state = statesAlong(this.shape, this.tree, path).at(-1);
    this.instances.push({ path, state, alive: true, windows: new Map() });
    return this.instances.at(-1);
  }

  scope(path) {
    return this.instanceAt(path);
  }

  read(instance) {
    return instance.state;
  }

  subscribe(instance, listener) {
    const subscriber = { instance, listener, heard: instance.state };
    this.subscribers.push(subscriber);
    return () => (this.subscribers = this.subscribers.filter((other) => other !== subscriber));
  }

  dispatch(instance, action) {
    const handle = { instance };
    if (!instance.alive) this.reach('a send to a scope that has gone');
    const delivery = { instance, action, handle, callerWaits: !this.busy };
    this.enqueue(delivery);
    if (delivery.error) throw delivery.error;
    return handle;
  }

  cancel(handle) {
    const { alive, path } = handle.instance;
    const covered = (job) => job.handle === handle && !job.outlives;
    if (this.effects.jobs.some((job) => job.handle === handle && job.outlives))
      this.reach('a shared feature’s effect spared by a handle');
    this.effects.stop(
      (job) => covered(job) && alive && isWithin(job.instance.path, path),
      'a cancel by handle',
    );
    if (this.effects.jobs.some(covered)) this.reach('an ancestor’s effect spared by a handle');
  }

  dispose(instance) {
    this.effects.stop(
      (job) => instance.alive && isWithin(job.instance.path, instance.path),
      'a disposal',
    );
    if (instance === this.root) this.disposed = true;
  }

  settle() {
    this.effects.settle();
  }

  advance(ms) {
    this.effects.advance(ms);
  }

  hasFinished(handle) {
    return !this.effects.jobs.some((job) => job.handle === handle);
  }

  get working() {
    return this.effects.jobs.filter((job) => job.working).map((job) => job.effect.label);
  }

  get deadlines() {
    return this.effects.sleepers.map(({ at }) => at);
  }

  enqueue(delivery) {
    const { instance, action } = delivery;
    if (action.used && instance.alive) {
      this.reach('an action from a user to a shared feature');
      Object.assign(delivery, {
        instance: this.instanceAt(holderOf(this.shape, instance.path, action.used)),
        action: { path: [action.used], name: action.name },
        job: undefined,
        outlives: true,
      });
    }
    this.inTurn(() => this.queue.push(delivery));
  }

  /** Does the work and then, unless that is under way already, all that follows from it. */
  inTurn(work) {
    if (this.busy) return work();
    this.busy = true;
    work();
    do {
      while (this.queue.length) this.deliver(this.queue.shift());
      this.sendDismissals();
      this.notify();
    } while (this.queue.length);
    this.busy = false;
  }

  notify() {
    for (const subscriber of this.subscribers) {
      const { instance, heard, listener } = subscriber;
      subscriber.heard = instance.state;
      if (instance.state !== heard) listener();
    }
  }

  sendDismissals() {
    for (const { instance, handle, outlives } of this.dismissals.splice(0)) {
      if (presented(this.shape, instance.path))
        this.queue.push({ instance, handle, outlives, dismisses: true });
      else this.record('issue', 'nothing-to-dismiss');
    }
  }

  /** The action that a delivery stands for at its turn, with its path from the root. */
  actionOf({ instance, action, dismisses }) {
    if (!dismisses) return { ...action, path: [...instance.path, ...action.path] };
    this.reach('Effect.dismiss');
    const child = presented(this.shape, instance.path);
    const [path, key] = [child.slice(0, -1), child.at(-1)];
    return key === INSIDE ? { path, name: 'dismiss' } : { path, name: 'popFrom', payload: key };
  }

  deliver(delivery) {
    const { instance, handle, outlives, job } = delivery;
    if (this.disposed) return;
    if (!instance.alive || job?.cancelled) return this.reach('a dropped action');
    const action = this.actionOf(delivery);
    const needed = [action.path, closedBy(this.shape, action) ?? []];
    if (!needed.every((path) => statesAlong(this.shape, this.tree, path))) {
      return this.record('issue', 'missing-child');
    }

    let steps;
    try {
      steps = reduce(this.shape, this.tree, action, this.play);
    } catch (error) {
      if (error.message !== 'handler') throw error;
      this.reach('a handler that throws');
      if (delivery.callerWaits) delivery.error = error;
      else this.record('issue', 'reducer-threw');
      return;
    }
    this.survey(action, steps);
    const { type, ids } = nameOf(this.shape, action);
    this.record('action', type, ids);

    const returned = steps.map((step) => ({ ...step, instance: this.apply(step) }));
    this.effects.stop((other) => !other.instance.alive, 'effects ended with their child');
    for (const { effect, instance, state, shared } of returned) {
      if (effect && instance.alive)
        this.effects.start(effect, { instance, state, shared, handle, outlives });
      else if (effect) this.reach('an effect of a child that went in the same action');
    }
    this.sendDismissals();
    checkSubscriptions(this);
  }

  /** Takes one handler's edit: its own instance moves with its id, and those below may end. */
  apply({ tree, place, moved }) {
    const owner = this.instanceAt(place);
    const shape = shapeAt(this.shape, place);
    const [before, after] = [owner.state, statesAlong(this.shape, tree, moved).at(-1)];
    // Where a row is a case, the row starts above the feature whose id it has.
    const row = place.slice(0, place.findIndex((key, depth) => key !== moved[depth]) + 1);
    if (row.length) this.reach('a row that changes its own id');
    for (const instance of this.instances) {
      const { path } = instance;
      if (isWithin(path, place))
        instance.alive = survives(shape, before, after, path.slice(place.length));
      if (row.length && isWithin(path, row))
        instance.path = path.with(row.length - 1, moved[row.length - 1]);
      if (instance.alive) instance.state = statesAlong(this.shape, tree, instance.path).at(-1);
    }
    this.instances = this.instances.filter(({ alive }) => alive);
    this.tree = tree;
    return owner;
  }

  survey({ path, name }, steps) {
    const shapes = path.map((_, depth) => shapeAt(this.shape, path.slice(0, depth)));
    for (const { kind } of shapes) this.reach(`an action through ${kind}`);
    if (new Set(shapes).size < shapes.length) this.reach('an action through self');
    if (new Set(shapes.map(({ kind }) => kind)).size > 3)
      this.reach('an action through three kinds');
    if (name !== 'heard' && name !== 'quiet') this.reach(`the action ${name}`);
    const heard = steps.filter(({ isUser }) => isUser);
    if (heard.length) this.reach('a user that listens');
    if (heard.length > 2) this.reach('several users that listen');
    if (steps.every(({ place }) => place.length))
      this.reach('an action that the root does not handle');
  }
}
