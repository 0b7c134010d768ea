import type { WebStorageArea } from './web-storage';

export const hasPage = (): boolean => typeof document !== 'undefined';

/** `localStorage`, reached at each use, because where it is blocked even naming it throws. */
export const pageStorageArea: WebStorageArea = {
  getItem: (key) => area().getItem(key),
  setItem: (key, value) => area().setItem(key, value),
  removeItem: (key) => area().removeItem(key),
};

function area(): WebStorageArea {
  const { localStorage } = window;
  if (!localStorage) throw new Error('localStorage is turned off here');
  return localStorage;
}

/** A hidden page may be frozen or closed with no further notice. */
export function pageIsHidden(): boolean {
  return hasPage() && document.visibilityState === 'hidden';
}

// A busy browser drops an IndexedDB write that begins at `pagehide`. The other comes sooner, if it comes.
const LEAVING = ['beforeunload', 'pagehide'];

/** Calls back when the page is hidden or left, if there is a page. Returns the way to stop. */
export function onPageHide(callback: () => void): (() => void) | undefined {
  if (!hasPage()) return;
  const ifHidden = (): void => void (pageIsHidden() && callback());
  document.addEventListener('visibilitychange', ifHidden);
  for (const event of LEAVING) window.addEventListener(event, callback);
  return () => {
    document.removeEventListener('visibilitychange', ifHidden);
    for (const event of LEAVING) window.removeEventListener(event, callback);
  };
}
