// The real store, built from a generated tree, behind the same methods as the model.
import * as detent from 'detent';
import { settle } from '../fixtures/work';
import { INSIDE, nameOf, selectKey, shapeAt } from './shape';

const { action, Clock, createStore, dialog, Effect, feature, oneOf, self, shared } = detent;

// Any generated feature will do for a use of this one, since they have one name.
const Used = feature({ name: 'Generated', state: () => ({}), actions: { heard: action() } }).reduce(
  { heard() {} },
);

const OWN_ACTIONS = {
  feature: ['heard'],
  dialog: ['answered'],
  optional: ['dismiss'],
  stack: ['push', 'popFrom'],
};
// When these are noticed depends on the build, so other tests look for them.
const UNCOMPARED = ['duplicate-id', 'stack-id-reused'];

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const actionFor = (shape, sent) => ({ ...nameOf(shape, sent), payload: sent.payload });

/** Listeners for a child's actions, and for those up to `reach` names further down. */
function listeners(shape, prefix, reach, handler) {
  const own = (OWN_ACTIONS[shape.kind] ?? []).map((name) => [name, handler(prefix + name)]);
  const below = shape.inner
    ? listeners(shape.inner, prefix, reach, handler)
    : mapValues(reach ? (shape.branches ?? {}) : {}, (branch, name) =>
        listeners(branch, `${prefix}${name}.`, reach - 1, handler),
      );
  return { ...below, ...Object.fromEntries(own) };
}

export class RealStore {
  now = 0;
  sleepers = new Set();
  bodies = new Map();
  scopes = new Map();
  finished = new Set();

  constructor(shape, state, { play, subscribed, record }) {
    Object.assign(this, { shape, play, subscribed, record });
    const onAction = ({ action: { type, ids = [] } }) => record('action', type, ids);
    this.root = createStore(this.build(shape), {
      state,
      dependencies: (d) => d.patch(Clock, { now: () => this.now, sleep: this.sleep }),
      plugins: [{ attach: () => ({ onAction }) }],
      onIssue: ({ code }) => UNCOMPARED.includes(code) || record('issue', code),
    });
    this.scopes.set(this.root, shape);
  }

  build(shape, around) {
    if (shape === around) return self;
    if (shape.kind === 'dialog') return dialog({ answered: action() });
    if (shape.inner) return detent[shape.kind](this.build(shape.inner, around));
    if (shape.kind === 'oneOf')
      return oneOf(mapValues(shape.branches, (it) => this.build(it, around)));

    const handler =
      (role) =>
      (draft, _, { ids, shared }) => {
        const effect = this.play(shape, draft, role, ids, shared);
        return effect ? this.effect(effect, shape) : undefined;
      };
    const eachUse = (make) => Object.fromEntries(shape.uses.map((key) => [key, make(key)]));
    const plain = feature({
      name: 'Generated',
      state: () => ({}),
      actions: { heard: action(), quiet: action() },
      children: mapValues(shape.branches, (branch, key) =>
        shape.shares.includes(key) ? shared(this.build(branch, shape)) : this.build(branch, shape),
      ),
      uses: shape.uses.length ? eachUse(() => Used) : undefined,
    }).reduce({
      ...listeners(shape, '', shape.listens, handler),
      ...(shape.hears && eachUse((key) => ({ heard: handler(`${key}.heard`) }))),
      quiet: handler('quiet'),
    });
    const subscribing = shape.subscribes
      ? plain.subscription(
          (state, used) => selectKey(shape, state, used),
          (key) => this.effect(this.subscribed(shape, key), shape),
        )
      : plain;
    return shape.hooks.reduce(
      (built, hook) =>
        hook === 'after'
          ? built.after((draft, sent, context) =>
              handler(`after ${sent.type}`)(draft, sent, context),
            )
          : built.onChange((state) => state[hook], handler(`change of ${hook}`)),
      subscribing,
    );
  }

  effect(effect, shape) {
    const { kind, label } = effect;
    if (kind === 'send') return Effect.send(actionFor(shape, effect.action));
    if (effect.parts) return Effect[kind](...effect.parts.map((part) => this.effect(part, shape)));
    if (kind !== 'run') return Effect[kind](effect.id);

    const body = async ({ state, shared, send, sleep, signal }) => {
      this.record('start', label, state, shared);
      this.bodies.set(label, signal);
      for (const step of effect.steps) {
        if (step.kind === 'send') send(actionFor(shape, step.action));
        else await (effect.ignoresSignal ? this.sleep(step.ms) : sleep(step.ms));
      }
      this.bodies.delete(label);
      if (effect.fails) throw new Error('effect');
    };
    const recover = (_, { send }) => send({ type: 'quiet' });
    return Effect.run(body, { ...effect.options, ...(effect.catches && { catch: recover }) });
  }

  sleep = (ms, signal) =>
    new Promise((wake, reject) => {
      signal?.throwIfAborted();
      const sleeper = { at: this.now + ms, wake };
      this.sleepers.add(sleeper);
      signal?.addEventListener(
        'abort',
        () => this.sleepers.delete(sleeper) && reject(signal.reason),
      );
    });

  scope(path) {
    const store = this.root.scope(...path.filter((key) => key !== INSIDE));
    this.scopes.set(store, shapeAt(this.shape, path));
    return store;
  }

  read(store) {
    const { state } = store;
    if (store.state !== state) this.record('two reads gave two objects');
    return state;
  }

  subscribe(store, listener) {
    return store.subscribe(listener);
  }

  dispatch(store, sent) {
    const handle = store.dispatch(actionFor(this.scopes.get(store), sent));
    void handle.finished.then(() => this.finished.add(handle));
    return handle;
  }

  cancel(handle) {
    handle.cancel();
  }

  dispose(store) {
    void store.dispose();
  }

  settle() {
    return settle();
  }

  async advance(ms) {
    const end = this.now + ms;
    for (;;) {
      await settle();
      const [next] = [...this.sleepers].sort((a, b) => a.at - b.at);
      if (!next || next.at > end) break;
      this.sleepers.delete(next);
      this.now = next.at;
      next.wake();
    }
    this.now = end;
  }

  hasFinished(handle) {
    return this.finished.has(handle);
  }

  get working() {
    return [...this.bodies].filter(([, signal]) => !signal.aborted).map(([label]) => label);
  }

  get deadlines() {
    return [...this.sleepers].map(({ at }) => at);
  }
}
