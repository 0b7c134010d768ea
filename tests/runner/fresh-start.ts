// Test files take turns in one worker, because starting Node, jsdom and React for each of them
// costs more than its tests. This runs before each file, and undoes what the last one left.
import { vi } from 'vitest';

/** What is kept from file to file. */
interface Worker {
  readonly env: NodeJS.ProcessEnv;
  readonly timers: WeakRef<NodeJS.Timeout>[];
}

const WORKER = Symbol.for('fresh-start');

function startWorker(): Worker {
  const timers: Worker['timers'] = [];
  for (const name of ['setTimeout', 'setInterval'] as const) {
    const noting = new Proxy(globalThis[name], {
      apply(start, _this, args) {
        const timer = Reflect.apply(start, globalThis, args);
        timers.push(new WeakRef(timer));
        return timer;
      },
    });
    Reflect.set(globalThis, name, noting);
  }
  return { env: { ...process.env }, timers };
}

function restoreEnv(env: NodeJS.ProcessEnv): void {
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
}

/** Detent keeps what every copy of it shares under registered symbols. */
function forgetDetent(): void {
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (key.description === 'detent.ambient') {
      // Emptied, since a build that is still loaded holds on to it.
      const ambient = Reflect.get(globalThis, key) as object;
      for (const field of Object.keys(ambient)) Reflect.deleteProperty(ambient, field);
    } else if (key.description?.startsWith('detent.')) {
      Reflect.deleteProperty(globalThis, key);
    }
  }
}

function clearPage(): void {
  document.head.replaceChildren();
  document.body.replaceChildren();
  localStorage.clear();
  sessionStorage.clear();
  history.replaceState(null, '', '/');
}

vi.useRealTimers();
vi.unstubAllGlobals();
vi.unstubAllEnvs();
vi.resetModules();

const { env, timers } = ((globalThis as { [WORKER]?: Worker })[WORKER] ??= startWorker());
// A store that was never disposed must not wake up during another file.
for (const timer of timers.splice(0)) clearTimeout(timer.deref());
restoreEnv(env);
forgetDetent();
if (typeof document !== 'undefined') clearPage();
