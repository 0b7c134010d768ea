// What the command hands to the page. Both come from one build, so this is no stable format.

/** A value that JSON spells briefly, or the index of an entry of `values`. */
export type Item = string | number | boolean | null | [index: number];

/** What has no parts, and is shown as it is spelt here: `undefined`, `12n`, a Date. */
export interface Literal {
  literal: string;
}

export interface LongText {
  text: string;
}

/** An object or a Map, which have `keys`, or else a list. */
export interface Branch {
  /** Of its class, unless it is a plain object or array. */
  name?: string;
  /** The keys are spelt as code, and are no property names. */
  isMap?: true;
  keys?: string[];
  items: Item[];
}

export type WholeValue = Literal | LongText | Branch;

/** Applied in order, so `at` counts in the new value. */
export type Splice = [at: number, removed: number, items: Item[], keys?: string[]];

export interface BranchEdit {
  base: number;
  splices: Splice[];
}

export interface TextEdit {
  base: number;
  at: number;
  removed: number;
  inserted: string;
}

/** It refers only to entries that come before it. */
export type StoredValue = WholeValue | BranchEdit | TextEdit;

/** With no `before` something was added, and with no `after` removed. */
export interface Change {
  /** From the state, such as `.todos[3].done`. */
  path: string;
  before?: Item;
  after?: Item;
  note?: string;
}

/** One use of a dependency. */
export interface Use {
  /** Such as `Rates.of("EUR")`. */
  what: string;
  /** Such as `threw`. A plain answer has none. */
  outcome?: string;
  value?: Item;
}

/** A use by an effect of the action whose number is `cause`, or by a subscription that it started. */
export interface EffectUse extends Use {
  /** 0 for a subscription that started with its session. */
  cause: number;
  session?: number;
  subscription?: boolean;
  at?: number;
}

export interface StartStep {
  /** Counts from 1. */
  session: number;
  state: Item;
  started?: string;
  skipped?: number;
  redacted?: string[];
  /** The page begins in mid-session, after this action. */
  after?: number;
}

export interface ActionStep {
  /** Counts the log's actions from 1, through all sessions, as `detent replay` does. */
  number: number;
  line: number;
  type: string;
  ids?: (string | number)[];
  payload?: Item;
  at?: number;
  /** The number of the action whose effect sent this one, or 0 if that is not in the log. */
  cause?: number;
  /** A subscription sent it, and `cause` is the action after which that started. */
  subscription?: boolean;
  reads?: Use[];
  /** What a handler threw, as it did when it was recorded. */
  threw?: string;
  /** The replay could not go on from here. */
  stopped?: true;
  changes?: Change[];
  state: Item;
}

export type Step = StartStep | ActionStep;

export interface About {
  feature: string;
  log: string;
  warnings: string[];
  /** Each state is `{ state, shared }`. */
  holdsShared?: boolean;
  /** Why the replay ended before the log did. */
  stop?: { message: string; unseen: number };
}

export interface PageData {
  about: About;
  steps: Step[];
  effectUses: EffectUse[];
  values: StoredValue[];
}
