// What the other packages may use of core, beyond what users can.

// The door for views and other adapters.
export { dispatchAndWait, onStoreEnd } from './door/outside-work';
export { type AnyStore, type OwnedStore, ownStore, type StoreView, viewOf } from './door/view';
export { hotReload } from './store/hot-reload';

// The door for tools.
export { createDriver, type Driver, driverOf, type EditedPart } from './door/driver';
export { hasStackAt, isFeature, outlineOf } from './door/outline';
export type { ReducedEvent, RunningEffect, ToolHooks } from './store/plugin';
export type { AnyStoreOptions, RootFeature } from './store/runtime';

// What a value is, so that no package has an idea of its own.
export { canonical, type Canonical, isObject, undrafted } from './value/canonical';
export { edit } from './value/edit';
export { kindOf, tagOf } from './value/kind';
export type { Recipe } from './value/library-values';
export { lineageOf } from './value/lineage';
export { changedPositions, LONG_LIST, sharedHead } from './value/list-versions';
export { sameOrder } from './value/order';
export { isDeadDraft, ORIGINAL } from './value/original';
export { isPlainObject } from './value/plain';
export { escapeControls, preview, previewKey } from './value/preview';
export { same } from './value/same';
export { snapshot } from './value/snapshot';
export { unsharedPositions } from './value/unshared';

// For those who supply dependencies, effects and actions.
export { ambient, reportByDefault } from './dependency/ambient';
export { schedule } from './dependency/clock';
export type { Container, Owner } from './dependency/container';
export { builtIn, type Context, type KeyRecord } from './dependency/dependency';
export { ticks } from './dependency/ticks';
export { type Id, makeAction } from './effect/action';
export type { DurableEffect, EffectId } from './effect/effect';
export { currentProber, type Prober, PROBER, type SpawnOptions } from './effect/probe';
export type { StoreContext } from './store/run';
export { type Schema, schemaFault } from './feature/action-spec';

// What not every platform has.
export { abortReason, throwIfAborted } from './platform/abort';
export { ASYNC_ITERATOR } from './platform/async-iterator';

// For messages.
export { checks } from './feature/checks';
export { nearest } from './feature/nearest';
export { describe } from './issue/issue';

// The parts that the public types are made of.
export type { RootAction } from './feature/typing/actions';
export type { Branches, RowId, WithId } from './feature/typing/child';
export type { CheckedPath, ChildAt } from './feature/typing/scope';
export type { Giving, Held } from './feature/typing/sharing';
export type { OptionsArgument, Scoped } from './store/store';
