/** A hidden page may be frozen or closed with no further notice. */
export function pageIsHidden(): boolean {
  return typeof document !== 'undefined' && document.visibilityState === 'hidden';
}

/** Calls back when the page is hidden or left, if there is a page. Returns the way to stop. */
export function onPageHide(callback: () => void): (() => void) | undefined {
  if (typeof document === 'undefined') return;
  const ifHidden = (): void => void (pageIsHidden() && callback());
  document.addEventListener('visibilitychange', ifHidden);
  window.addEventListener('pagehide', callback);
  return () => {
    document.removeEventListener('visibilitychange', ifHidden);
    window.removeEventListener('pagehide', callback);
  };
}
