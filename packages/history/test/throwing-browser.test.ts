// @vitest-environment jsdom
// Firefox and Safari throw past their limit. Chromium's own is in limits.browser.test.ts.
import { BrowserHistory, currentDependencies, withDependencies } from 'detent';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { load } from './fixtures/library';

let isLimited = false;

beforeEach(() => {
  vi.useFakeTimers();
  history.replaceState(null, '', '/');
  for (const method of ['pushState', 'replaceState', 'go'] as const) {
    const real = history[method].bind(history);
    vi.spyOn(history, method).mockImplementation((...args) => {
      if (isLimited) throw new DOMException('The operation is insecure.', 'SecurityError');
      real(...args);
    });
  }
});

afterEach(() => {
  isLimited = false;
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const loadInPage = () => load(withDependencies(() => {}, currentDependencies).get(BrowserHistory));

it('keeps what the browser refuses, and does it in order later', async () => {
  const { store, open, keep, issues } = loadInPage();
  open('a');
  isLimited = true;
  open('b', 'c');
  keep(2);
  await vi.advanceTimersByTimeAsync(5000);
  expect(location.pathname).toBe('/a');
  isLimited = false;
  await vi.advanceTimersByTimeAsync(500);
  expect([location.pathname, issues]).toEqual(['/a/b', []]);
  await store.dispose();
});

it('leaves no timer once the store is disposed', async () => {
  const { store, open } = loadInPage();
  isLimited = true;
  open('a');
  await store.dispose();
  expect(vi.getTimerCount()).toBe(0);
});

it('still reports a write that is refused for a fault of its own', async () => {
  const { store, open, issues } = loadInPage();
  vi.mocked(history.pushState).mockImplementation(() => {
    throw new DOMException('Not in this document.', 'SecurityError');
  });
  open('a');
  expect([issues, vi.getTimerCount()]).toEqual([['plugin-threw'], 0]);
  await store.dispose();
});
