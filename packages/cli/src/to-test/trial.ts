import * as core from '@detent/core';
import type { InternalHooks } from '@detent/core/store/plugin';
import { runtimeOf } from '@detent/core/store/runtime';
import * as test from '@detent/test';
import { createJiti } from 'jiti';
import type { Import, Scope } from './code/scope';
import { vitestStandIn } from './vitest-stand-in';

/** Keeps a child's own overrides, which may be live, from being reached. */
const storeDependenciesOnly: core.Plugin = {
  attach: (host): InternalHooks => ({ wrapDeps: () => runtimeOf(host).container }),
};

class GuardedTestStore extends test.TestStore<core.AnyFeature> {
  constructor(feature: core.AnyFeature, options?: object) {
    super(feature, { ...options, plugins: [storeDependenciesOnly] });
  }
}

/**
 * Runs the very code of one generated test, and rejects as that would. `replaced` stands in for
 * some of the values that it imports.
 */
export async function tryTest(
  code: string,
  scope: Scope,
  replaced: ReadonlyMap<unknown, unknown>,
): Promise<void> {
  let body!: () => Promise<void>;
  const packages = new Map<string, object>([
    ['detent', core],
    ['detent/test', { ...test, TestStore: GuardedTestStore }],
    ['vitest', { ...vitestStandIn, it: (_: string, run: typeof body) => (body = run) }],
  ]);
  const valueOf = ({ from, name, value }: Import): unknown =>
    packages.has(from) ? Reflect.get(packages.get(from)!, name) : (replaced.get(value) ?? value);

  const source = [...scope.declarations, code].join('\n');
  const compiled = createJiti(process.cwd(), { fsCache: false }).transform({ source, ts: true });
  const { imports } = scope;
  new Function(...imports.map(({ local }) => local), compiled)(...imports.map(valueOf));
  await body();
}
