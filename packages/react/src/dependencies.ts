import {
  currentDependencies,
  type Dependencies,
  type Dependency,
  type Overrides,
  withDependencies,
} from '@detent/core';
import type { Context } from '@detent/core/internal';
import {
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useState,
} from 'react';

export const Provided = /* @__PURE__ */ createContext<Dependencies | undefined>(undefined);

export interface DependenciesProviderProps {
  /** The default is that of the provider further out, else `'live'`. */
  readonly context?: Context;
  readonly dependencies?: (overrides: Overrides) => void;
  readonly children?: ReactNode;
}

/**
 * Sets the dependencies of `useStore` and `useDependency` below it. Its props are read on mount.
 *
 *     <DependenciesProvider context="preview"><CounterPage /></DependenciesProvider>
 */
export function DependenciesProvider({
  context,
  dependencies = () => {},
  children,
}: DependenciesProviderProps): ReactElement {
  const from = useContext(Provided);
  const [value] = useState(() =>
    withDependencies(dependencies, currentDependencies, { from, context }),
  );
  return createElement(Provided.Provider, { value }, children);
}

/** A dependency's value, from the nearest `DependenciesProvider` or else the defaults. */
export function useDependency<T>(key: Dependency<T>): T {
  return (useContext(Provided) ?? currentDependencies()).get(key);
}
