export type { Issue } from './issue/issue';

export type { Draft, Immutable } from './value/immutable';
export { findById, removeById } from './value/by-id';
export { customCopy, customEqual } from './value/custom';
export { deepCopy } from './value/deep-copy';
export { equal } from './value/equal';

export type { Action, Id } from './effect/action';
export { attempt, type Result } from './effect/attempt';
export type { Dependencies, Dependency, EffectContext, RunContext } from './effect/context';
export { Effect, type GroupEffect, type RunEffect, type SendEffect } from './effect/effect';
export { events } from './effect/events';
export type { Sendable } from './effect/sendable';
export { probe, spawn } from './effect/probe';

export { Clock } from './dependency/clock';
export type { Overrides } from './dependency/container';
export { dependency } from './dependency/dependency';
export { Random } from './dependency/random';
export { Uuid } from './dependency/uuid';
export { currentDependencies, withDependencies } from './dependency/with-dependencies';

export { action, type ActionSpec, payload } from './feature/action-spec';
export { dialog, type DialogState } from './feature/children/dialog';
export { each } from './feature/children/each';
export { oneOf } from './feature/children/one-of';
export { optional } from './feature/children/optional';
export { self } from './feature/children/self';
export { shared } from './feature/children/shared';
export { stack } from './feature/children/stack';
export {
  emptyStack,
  pop,
  popAll,
  popTo,
  push,
  type StackState,
} from './feature/children/stack-state';
export { type Declared, type Feature, feature } from './feature/feature';
export type { ActionOf, CasePath, Creator, Creators, RootAction } from './feature/typing/actions';
export type {
  AnyFeature,
  ArgsOf,
  Dialog,
  Each,
  OneOf,
  Optional,
  Self,
  Shared,
  Stack,
  StateOf,
  ViewState,
} from './feature/typing/child';
export type { HandlerContext } from './feature/typing/handlers';
export type { SharedStateOf } from './feature/typing/sharing';

export type { Plugin } from './store/plugin';
export { replaceFeature } from './store/hot-reload';
export { printChanges } from './store/print-changes';
export { step } from './store/step';
export { createStore, type Store, type StoreOptions } from './store/store';
export type { Handle } from './store/task';
