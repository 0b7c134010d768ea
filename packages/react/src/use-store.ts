import { type AnyFeature, type Store, type StoreOptions, withDependencies } from '@detent/core';
import {
  type AnyStoreOptions,
  type Giving,
  type Held,
  type OptionsArgument,
  type OwnedStore,
  ownStore,
} from '@detent/core/internal';
import { useContext, useEffect, useInsertionEffect, useRef, useState, version } from 'react';
import { Provided } from './dependencies';
import { useHotReload } from './use-hot-reload';

/**
 * A store that lives as long as the component. The arguments are read on mount; change the
 * component's `key` to start again. In development it takes on an edited feature at a Fast Refresh.
 *
 *     const store = useStore(Counter);
 */
export function useStore<
  F extends AnyFeature,
  Given extends keyof StoreOptions<AnyFeature> = never,
>(
  feature: F & NoInfer<Held<F, Given>>,
  ...[options]: OptionsArgument<F, StoreOptions<NoInfer<F>> & Giving<Given>>
): Store<F> {
  const from = useContext(Provided);
  const [owned] = useState(() => {
    const create = (): OwnedStore => ownStore(feature, (options ?? {}) as AnyStoreOptions);
    return from ? withDependencies(() => {}, create, { from }) : create();
  });
  useHotReload?.(owned.store, feature);
  useLifetime(owned);
  return owned.store as Store<F>;
}

/**
 * StrictMode and Activity clean up the effects of a component that lives on. An insertion effect
 * is cleaned up only when the component is removed, which is how the two are told apart.
 */
function useLifetime(owned: OwnedStore): void {
  const life = useRef({ inserted: false, active: false }).current;
  // Later, so that what the children send as they unmount is still reduced, and saved.
  const disposeIfIdle = (): void => queueMicrotask(() => void (life.active || owned.dispose()));

  useInsertionEffect(() => {
    life.inserted = true;
    return () => {
      life.inserted = false;
      if (!life.active) disposeIfIdle();
    };
  }, []);

  useEffect(() => {
    life.active = true;
    owned.open();
    return () => {
      life.active = false;
      if (!life.inserted) owned.cancelEffects();
      // Before 19.2 there is no Activity, and a suspended tree is removed without that clean-up.
      if (!life.inserted || /^(18|19\.[01])\./.test(version)) disposeIfIdle();
    };
  }, []);
}
