import type { Blueprint, Hook, Logic, Reach, SubscriptionRule } from './blueprint';
import { checks } from './checks';
import { creatorsOf } from './creators';
import { reachOf } from './sharing';

/** What a feature's author has said of it. */
export type Given = Pick<Logic, 'name' | 'state'> & Partial<Omit<Logic, keyof Reach>>;

/** A feature's blueprint: how it holds its children, and its logic. */
export function withLogic(structure: Blueprint, given: Given): Blueprint {
  const logic = {
    handlers: {},
    hooks: [],
    overrides: [],
    privateKeys: [],
    sharedKeys: [],
    subscriptions: [],
    ...given,
  };
  return { ...structure, logic: { ...logic, ...reachOf(structure, logic) } };
}

/** The object that users know as a feature. */
export function finish(structure: Blueprint, given: Given): object {
  const blueprint = withLogic(structure, given);
  const { name, state, hooks, overrides, subscriptions } = blueprint.logic!;
  const changed = (change: Partial<Given>): object => finish(structure, { ...given, ...change });
  return {
    '~blueprint': blueprint,
    name,
    state,
    actions: creatorsOf(blueprint),
    after: (handler: Hook['handler']) => changed({ hooks: [...hooks, { handler }] }),
    onChange: (select: Hook['select'], handler: Hook['handler']) =>
      changed({ hooks: [...hooks, { select, handler }] }),
    subscription(select: SubscriptionRule['select'], start: SubscriptionRule['start']) {
      checks?.subscription(name, select, start);
      return changed({ subscriptions: [...subscriptions, { select, start }] });
    },
    withDependencies: (configure: Logic['overrides'][0]) =>
      changed({ overrides: [...overrides, configure] }),
  };
}
