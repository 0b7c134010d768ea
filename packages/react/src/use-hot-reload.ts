import { hotReload } from '@detent/core/internal';
import { useEffect, useMemo, useRef } from 'react';

/** Hands the store the edited feature at a Fast Refresh. Development builds only. */
function useEditedFeature(store: object, feature: object): void {
  const finish = useRef<() => void>(undefined);
  // Only a Fast Refresh runs this again. It is in the render, which may read a key that is new.
  useMemo(() => {
    const earlier = finish.current;
    const rest = hotReload!(store, feature);
    finish.current = () => {
      earlier?.();
      rest();
    };
  }, []);
  // After every render, because under StrictMode a Fast Refresh reruns no effect that has a list.
  useEffect(() => {
    finish.current?.();
    finish.current = undefined;
  });
}

export const useHotReload = /* @__PURE__ */ (() => {
  try {
    if (process.env.NODE_ENV !== 'production') return hotReload && useEditedFeature;
  } catch {
    return undefined;
  }
})();
