import { type AnyFeature, type Store, type StoreOptions, withDependencies } from '@detent/core';
import { Runtime, type RuntimeOptions } from '@detent/core/store/runtime';
import { type OptionsArgument, storeAt } from '@detent/core/store/store';
import { useContext, useEffect, useInsertionEffect, useRef, useState, version } from 'react';
import { Provided } from './dependencies';

/**
 * A store that lives as long as the component. The arguments are read on mount; change the
 * component's `key` to start again.
 *
 *     const store = useStore(Counter);
 */
export function useStore<F extends AnyFeature>(
  feature: F,
  ...[options]: OptionsArgument<F, StoreOptions<NoInfer<F>>>
): Store<F> {
  const from = useContext(Provided);
  const [runtime] = useState(() => {
    // Not opened yet: React may abandon this render, and nothing would then close the plugins.
    const create = (): Runtime => new Runtime(feature as never, (options ?? {}) as RuntimeOptions);
    return from ? withDependencies(() => {}, create, { from }) : create();
  });
  useLifetime(runtime);
  return storeAt(runtime, runtime.root);
}

/**
 * StrictMode and Activity clean up the effects of a component that lives on. An insertion effect
 * is cleaned up only when the component is removed, which is how the two are told apart.
 */
function useLifetime(runtime: Runtime): void {
  const life = useRef({ inserted: false, active: false }).current;
  // Later, so that what the children send as they unmount is still reduced, and saved.
  const disposeIfIdle = (): void => queueMicrotask(() => void (life.active || runtime.dispose()));

  useInsertionEffect(() => {
    life.inserted = true;
    return () => {
      life.inserted = false;
      if (!life.active) disposeIfIdle();
    };
  }, []);

  useEffect(() => {
    life.active = true;
    runtime.open();
    return () => {
      life.active = false;
      if (!life.inserted) runtime.runner.cancelWithin(runtime.root);
      // Before 19.2 there is no Activity, and a suspended tree is removed without that clean-up.
      if (!life.inserted || /^(18|19\.[01])\./.test(version)) disposeIfIdle();
    };
  }, []);
}
