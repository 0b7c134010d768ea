// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { createStore, equal, feature, payload } from 'detent';
import { useFields, useSelector, useStoreState } from 'detent/react';
import { TestStore } from 'detent/test';
import { createRef, lazy, memo, Suspense } from 'react';
import { afterEach, expect, it } from 'vitest';

afterEach(cleanup);

const Toast = feature({
  name: 'Toast',
  state: () => ({ content: null }),
  actions: { shown: payload() },
}).reduce({ shown: (state, content) => void (state.content = content) });

const Bold = memo(({ children }) => <b>{children}</b>);

it.each([
  ['useStoreState', (store) => useStoreState(store).content],
  ['useFields', (store) => useFields(store).content],
  ['useSelector', (store) => useSelector(store, (state) => state.content)],
])('an element in the state renders through %s, and fills its ref', (_, useContent) => {
  const store = createStore(Toast);
  const View = () => <p>{useContent(store)}</p>;
  const { container } = render(<View />);
  const ref = createRef();
  const content = (
    <i ref={ref}>
      <Bold>Saved</Bold>
    </i>
  );
  act(() => void store.send.shown(content));
  expect(container.innerHTML).toBe('<p><i><b>Saved</b></i></p>');
  expect(ref.current.tagName).toBe('I');
  act(() => void store.send.shown([<b key="a">Again</b>]));
  expect(container.innerHTML).toBe('<p><b>Again</b></p>');
});

it('a lazy component in the state loads and renders', async () => {
  const store = createStore(Toast);
  store.send.shown(lazy(async () => ({ default: () => 'Loaded' })));
  const { content: Content } = store.state;
  const { findByText } = render(
    <Suspense>
      <Content />
    </Suspense>,
  );
  expect(await findByText('Loaded')).toBeTruthy();
});

it('an element is compared by its type, key and props, whether or not it was rendered', async () => {
  const store = new TestStore(Toast);
  await store.send(Toast.actions.shown(<b>Saved</b>), (s) => void (s.content = <b>Saved</b>));
  render(<p>{store.state.content}</p>);
  await store.finish();
  expect(equal(store.state.content, <b>Saved</b>)).toBe(true);
  expect(equal(store.state.content, <b>Lost</b>)).toBe(false);
  expect(equal(store.state.content, <i>Saved</i>)).toBe(false);
});
