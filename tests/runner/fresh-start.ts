// Test files take turns in one worker, because starting Node, jsdom and React for each of them
// costs more than its tests. This runs before each file, and gives it what a new worker would.
import { afterAll, vi } from 'vitest';

vi.resetModules();

const timers: WeakRef<NodeJS.Timeout>[] = [];
const { setTimeout, setInterval } = globalThis;

function noting<Start extends (...args: never[]) => NodeJS.Timeout>(start: Start): Start {
  return new Proxy(start, {
    apply(_start, _this, args: never[]) {
      const timer = start(...args);
      timers.push(new WeakRef(timer));
      return timer;
    },
  });
}
Object.assign(globalThis, { setTimeout: noting(setTimeout), setInterval: noting(setInterval) });

const env = { ...process.env };

function clearPage(): void {
  document.head.replaceChildren();
  document.body.replaceChildren();
  localStorage.clear();
  sessionStorage.clear();
  history.replaceState(null, '', '/');
}

// The first hook to be added is the last to run.
afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();

  // A store that was never disposed must not wake up during the next file.
  for (const timer of timers) clearTimeout(timer.deref());
  Object.assign(globalThis, { setTimeout, setInterval });

  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
  if (typeof document !== 'undefined') clearPage();
});
