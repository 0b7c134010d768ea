import type { AnyFeature, Plugin } from '@detent/core';
import { driverOf, type ToolHooks } from '@detent/core/internal';
import { memoryStorage } from '@detent/saved';
import { controllableEndpoint, controllableStream, TestClock, TestStore } from '@detent/test';
import { createJiti } from 'jiti';
import { builtInKeys } from './built-in-keys';
import type { Import, Scope } from './code/scope';
import { vitestStandIn } from './vitest-stand-in';

/** Keeps a child's own overrides, which may be live, from being reached. */
const storeDependenciesOnly: Plugin = {
  attach: (host): ToolHooks => ({ wrapDeps: () => driverOf(host).deps }),
};

class GuardedTestStore extends TestStore<AnyFeature> {
  constructor(feature: AnyFeature, options?: object) {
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
    ['detent', { ...builtInKeys, memoryStorage }],
    [
      'detent/test',
      { controllableEndpoint, controllableStream, TestClock, TestStore: GuardedTestStore },
    ],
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
