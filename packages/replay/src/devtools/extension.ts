/** What the Redux DevTools extension puts on a page. */
export interface Extension {
  connect(config: object): Connection;
}

export interface Connection {
  init(state: unknown, history: object): void;
  /** With an empty action, `state` is the whole history. */
  send(action: object | '', state: unknown): void;
  /** Shows the text in the monitor. */
  error(text: string): void;
  subscribe(listener: (message: Message) => void): unknown;
  unsubscribe(): void;
}

export type Message =
  | { type: 'START' | 'STOP' }
  | { type: 'ACTION'; payload: unknown }
  | { type: 'DISPATCH'; payload: Command };

/** A button of the monitor. The state that comes with some is not used, since jsan loses values. */
export type Command =
  | { type: 'JUMP_TO_STATE'; index: number }
  | { type: 'JUMP_TO_ACTION'; actionId: number }
  | { type: 'TOGGLE_ACTION'; id: number }
  | { type: 'REORDER_ACTION'; actionId: number; beforeActionId: number }
  | { type: 'SWEEP' | 'RESET' | 'COMMIT' | 'ROLLBACK' }
  | { type: 'PAUSE_RECORDING' | 'LOCK_CHANGES'; status: boolean }
  | ({ type: 'IMPORT_STATE' } & ImportedFile);

/** A file as the extension has parsed it: a list of actions, or a history. */
export interface ImportedFile {
  nextLiftedState?: unknown;
  preloadedState?: unknown;
}

export function installedExtension(): Extension | undefined {
  return (globalThis as { __REDUX_DEVTOOLS_EXTENSION__?: Extension }).__REDUX_DEVTOOLS_EXTENSION__;
}
