// @vitest-environment jsdom
import { render } from '@testing-library/react';
import { dependency, type Overrides } from 'detent';
import { DependenciesProvider, useDependency, useStore, useStoreState } from 'detent/react';
import type { ReactElement } from 'react';
import { describe, expect, it } from 'vitest';
import { Row } from './fixtures/features';
import { useCleanDom } from './fixtures/rendering';

useCleanDom();

const Names = dependency('Names', {
  live: () => ({ first: () => 'live', last: () => 'live' }),
  preview: () => ({ first: () => 'preview', last: () => 'preview' }),
});
const fullName = (names: { first(): string; last(): string }) => `${names.first()} ${names.last()}`;
const textOf = (element: ReactElement) => render(element).container.textContent;

const FromHook = () => fullName(useDependency(Names));
function FromStore({ dependencies }: { dependencies?: (d: Overrides) => void }) {
  const store = useStore(Row, {
    dependencies,
    state: (deps) => Row.state('a', fullName(deps.get(Names))),
  });
  return useStoreState(store).title;
}

describe.each([
  ['useDependency', FromHook],
  ['useStore', FromStore],
])('%s', (_, View) => {
  it('gets live values with no provider', () => {
    expect(textOf(<View />)).toBe('live live');
  });

  it('gets the provider’s context, which stays inside it', () => {
    expect(
      textOf(
        <>
          <DependenciesProvider context="preview">
            <View />
          </DependenciesProvider>
          , <View />
        </>,
      ),
    ).toBe('preview preview, live live');
  });

  it('gets the overrides and the context of every provider around it', () => {
    expect(
      textOf(
        <DependenciesProvider context="preview">
          <DependenciesProvider dependencies={(d) => d.patch(Names, { first: () => 'Ada' })}>
            <View />
          </DependenciesProvider>
        </DependenciesProvider>,
      ),
    ).toBe('Ada preview');
  });
});

it('a store’s own overrides come after the provider’s', () => {
  expect(
    textOf(
      <DependenciesProvider
        dependencies={(d) => d.set(Names, { first: () => 'A', last: () => 'B' })}
      >
        <FromStore dependencies={(d) => d.patch(Names, { last: () => 'C' })} />
      </DependenciesProvider>,
    ),
  ).toBe('A C');
});
