// Gives commands to a store, the model or the real one, and writes down all that can be seen of it.
import { Dealer, dice } from './dealer';

const isDeeplyFrozen = (value) =>
  Object(value) !== value || (Object.isFrozen(value) && Object.values(value).every(isDeeplyFrozen));

export class Session {
  dealer = new Dealer();
  events = [];
  /** Apart from the events, because subscribers of different scopes hear in no promised order. */
  notifications = [];
  actionCount = 0;
  handles = [];
  unsubscribers = [];
  snapshots = new Map();

  constructor(Store, shape, seed, reach) {
    const play = (feature, draft, role, ids, shared) => {
      this.record('handler', role, ids, draft.born, draft.id, draft.count, shared);
      return this.dealer.play(feature, draft);
    };
    const subscribed = (feature, key) => {
      this.record('subscription', key);
      return this.dealer.subscribed(feature);
    };
    const state = this.dealer.fresh(shape, dice(seed), 2);
    this.store = new Store(shape, state, { play, subscribed, record: this.record }, reach);
    this.scopes = [this.store.root];
  }

  record = (kind, ...details) => {
    if (kind === 'action') this.actionCount++;
    if (kind === 'start') this.keep(details[1]);
    this.events.push(`${kind} ${JSON.stringify(details)}`);
  };

  keep(state) {
    if (!this.snapshots.has(state)) this.snapshots.set(state, JSON.stringify(state));
    return state;
  }

  stateOf(scope) {
    return this.keep(this.store.read(this.scopes[scope]));
  }

  send({ scope, action }) {
    try {
      this.handles.push(this.store.dispatch(this.scopes[scope], action));
    } catch (error) {
      if (error.message !== 'handler') throw error;
      this.record('threw');
    }
  }

  scope({ path }) {
    const scope = this.store.scope(path);
    this.record('scope, first seen as', this.scopes.indexOf(scope));
    this.scopes.push(scope);
  }

  read({ scope }) {
    this.record('read', this.stateOf(scope));
  }

  subscribe({ scope, reads, sends }) {
    const number = this.unsubscribers.length;
    let sendsLeft = sends && this.scopes[scope] === this.store.root ? 2 : 0;
    const listener = () => {
      const state = reads ? JSON.stringify(this.stateOf(scope)) : '';
      this.notifications.push(`${number} heard after action ${this.actionCount} ${state}`);
      if (sendsLeft-- > 0) this.send({ scope, action: { path: [], name: 'quiet' } });
    };
    this.unsubscribers.push(this.store.subscribe(this.scopes[scope], listener));
  }

  unsubscribe({ seed }) {
    dice(seed).pick(this.unsubscribers)?.();
  }

  advance({ ms }) {
    return this.store.advance(ms);
  }

  cancel({ seed, scope, disposes }) {
    const handle = dice(seed).pick(this.handles.slice(-3));
    if (disposes) this.store.dispose(this.scopes[scope]);
    else if (handle) this.store.cancel(handle);
  }

  perform(command) {
    if (command.cards) this.dealer.cards = [...command.cards];
    return this[command.kind](command);
  }

  /** What has been seen since the last look. Handles are known only once promises have settled. */
  look(settled) {
    const { store } = this;
    return {
      events: this.events.splice(0),
      notifications: this.notifications.splice(0).sort(),
      working: store.working.sort(),
      deadlines: store.deadlines,
      finished: settled ? this.handles.map((handle) => store.hasFinished(handle)) : [],
    };
  }

  /** The snapshots that were handed out, and have since changed or never were frozen. */
  get brokenSnapshots() {
    return [...this.snapshots].filter(
      ([state, text]) => JSON.stringify(state) !== text || !isDeeplyFrozen(state),
    );
  }
}
