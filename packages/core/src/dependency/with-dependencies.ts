import type { Dependencies, Dependency } from '../effect/context';
import { issue } from '../issue/issue';
import { ambient, reportByDefault, usingDependencies } from './ambient';
import { type Container, createContainer, type Overrides, type Owner } from './container';
import { builtIn, type Context } from './dependency';

const plainOwner = (): Owner => ({
  issue: (code, detail) => issue(code, 'Detent', undefined, detail),
  report: reportByDefault,
  disposers: new Set(),
});

const itself = (deps: Dependencies): Container => deps as Container;

/** Reaches the container behind a `deps` that a plugin may have wrapped. */
export const Root: Dependency<Container> = /* @__PURE__ */ builtIn('~root', {
  live: itself,
  test: itself,
});

/**
 * Runs `create` synchronously with these overrides. What it creates keeps them by holding on to
 * `currentDependencies()`. `from` inherits the dependencies that a parent model holds.
 *
 *     const model = withDependencies((d) => d.set(Clock, clock), () => new Model());
 */
export function withDependencies<T>(
  configure: (overrides: Overrides) => void,
  create: () => T,
  options: { readonly from?: Dependencies; readonly context?: Context } = {},
): T {
  const state = ambient();
  const { from = state.current } = options;
  const outer = from && containerOf(from);
  const context = options.context ?? outer?.context ?? state.context ?? 'live';
  // The fallback's values are everybody's, so factories made here must not land in it.
  const share = outer?.context === context && outer !== state.fallback;
  const container = createContainer(context, outer?.owner ?? plainOwner(), outer, share);
  configure(container);
  return usingDependencies(container, create);
}

function containerOf(deps: Dependencies): Container {
  if ((deps as Container).unwrapped === deps) return deps as Container;
  // A plugin's wrapper: keep reading through it.
  return { ...deps.get(Root), override: () => undefined, make: deps.get };
}

/** The dependencies of the running handler or `withDependencies`, or the defaults. Keep them in a field. */
export function currentDependencies(): Dependencies {
  const state = ambient();
  if (state.current) return state.current;
  const context = state.context ?? 'live';
  if (state.fallback?.context !== context) state.fallback = createContainer(context, plainOwner());
  return state.fallback;
}
