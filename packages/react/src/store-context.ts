import type { AnyFeature, Store } from '@detent/core';
import { createContext, createElement, type ReactElement, type ReactNode, useContext } from 'react';

/** Hands one feature's store down a tree of components. */
export interface StoreContext<F> {
  readonly Provider: (props: { store: Store<F>; children?: ReactNode }) => ReactElement;
  /** The store of the nearest `Provider`. It does not subscribe to the state. */
  readonly useStore: () => Store<F>;
}

/**
 * Makes a typed React context for a feature's store.
 *
 *     const AppStore = createStoreContext(App);
 *     <AppStore.Provider store={store}>...</AppStore.Provider>
 *     const store = AppStore.useStore();
 */
export function createStoreContext<F extends AnyFeature>({ name }: F): StoreContext<F> {
  const Context = createContext<Store<F> | undefined>(undefined);
  Context.displayName = `${name}Store`;
  return {
    Provider: ({ store, children }) => createElement(Context.Provider, { value: store }, children),
    useStore() {
      const store = useContext(Context);
      if (store) return store;
      const message = `${name}: no store was provided. Render this component inside the context’s <Provider store={store}>.`;
      throw Object.assign(new Error(message), { code: 'missing-provider' });
    },
  };
}
