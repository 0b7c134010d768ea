import { currentProber, type Prober, PROBER } from '@detent/core/internal';

/** Says which prober the code that is running now belongs to. */
export interface AsyncContext {
  run<T>(prober: Prober, body: () => T): T;
  getStore(): Prober | undefined;
  disable(): void;
  /** Told whose turn it is, for a context that cannot follow an `await` by itself. */
  handTo?(prober: Prober): void;
}

/** The global prober. It is shared by the tests that run at once, and by copies of Detent. */
interface Switchboard extends Prober {
  readonly context: AsyncContext;
  users: number;
}

function createContext(): AsyncContext {
  // Not an import, so that this module loads in a browser.
  const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks');
  if (hooks) return new hooks.AsyncLocalStorage<Prober>();

  // Effects take turns, so whatever runs is taken to be the one that was let go last.
  let current: Prober | undefined;
  return {
    run: (prober, body) => ((current = prober), body()),
    getStore: () => current,
    disable: () => (current = undefined),
    handTo: (prober) => (current = prober),
  };
}

function createSwitchboard(context: AsyncContext): Switchboard {
  return {
    context,
    users: 0,
    probe: (name) => context.getStore()?.probe(name),
    spawn: (name, body, options) => context.getStore()?.spawn(name, body, options),
    effect(id, body, signal) {
      const prober = context.getStore();
      return prober ? prober.effect(id, body, signal) : body();
    },
  };
}

/** Turns probes on for as long as `use` takes. */
export async function withProbesOn<T>(use: (context: AsyncContext) => Promise<T>): Promise<T> {
  const board = (currentProber() as Switchboard | undefined) ?? createSwitchboard(createContext());
  Reflect.set(globalThis, PROBER, board);
  board.users += 1;
  try {
    return await use(board.context);
  } finally {
    if (--board.users === 0) {
      Reflect.deleteProperty(globalThis, PROBER);
      board.context.disable();
    }
  }
}
