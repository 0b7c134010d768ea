import { createStore, type Store } from 'detent';
import {
  Alert,
  createStoreContext,
  Modal,
  useBinding,
  useCase,
  useEach,
  useFields,
  useScope,
  useSelector,
  useStack,
  useStore,
  useStoreState,
  useTask,
} from 'detent/react';
import { expectTypeOf, it } from 'vitest';
import { App, List, Row, type Screen } from './fixtures/features';

const store = createStore(App);

it('gives views read-only state with no private key at any depth', () => {
  const state = useFields(store);
  expectTypeOf(useStoreState(store)).toEqualTypeOf(state);
  expectTypeOf(state.count).toEqualTypeOf<number>();
  expectTypeOf(state).not.toHaveProperty('secret');
  expectTypeOf(state.list.rows[0]!).toEqualTypeOf<{
    readonly id: string | number;
    readonly title: string;
    readonly done: boolean;
  }>();
  // @ts-expect-error: it is read-only
  state.user.name = 'Eve';
  // @ts-expect-error: a selector sees no private key either
  useSelector(store, (s) => s.rows[0]?.cache);
  expectTypeOf(
    useSelector(
      store,
      (s) => s.user.name,
      (a, b) => a.length === b.length,
    ),
  ).toEqualTypeOf<string>();
});

it('makes a scope nullable only where the child may be missing', () => {
  expectTypeOf(useScope(store, 'list')).toEqualTypeOf<Store<typeof List>>();
  expectTypeOf(useScope(store, 'rows', 'a')).toEqualTypeOf<Store<typeof Row> | null>();
  expectTypeOf(useScope(store, 'sheet', 'row')).toEqualTypeOf<Store<typeof Row> | null>();
  // @ts-expect-error: no such case
  useScope(store, 'sheet', 'nothing');
});

it('takes only lists for useEach and only stacks for useStack', () => {
  expectTypeOf(useEach(store, 'rows')[0]!).toExtend<Store<typeof Row>>();
  expectTypeOf(useEach(store, 'rows')[0]!.id).toEqualTypeOf<string | number>();
  expectTypeOf(useStack(store, 'path')[0]!).toExtend<Store<typeof Screen>>();
  expectTypeOf(useScope(useStack(store, 'path')[0]!, 'row')).toEqualTypeOf<Store<
    typeof Row
  > | null>();
  expectTypeOf(useStack(store, 'path')[0]!.id).toEqualTypeOf<number>();
  // @ts-expect-error: a stack
  useEach(store, 'path');
  // @ts-expect-error: plain data
  useEach(store, 'people');
  // @ts-expect-error: a list
  useStack(store, 'rows');
});

it('narrows the store of useCase by its case', () => {
  const screen = useCase(useStack(store, 'path')[0]!);
  expectTypeOf(screen.case).toEqualTypeOf<'row' | 'list' | 'confirm'>();
  if (screen.case === 'row') expectTypeOf(screen.store).toEqualTypeOf<Store<typeof Row>>();
  // @ts-expect-error: not a oneOf
  useCase(store);
});

it('binds only bindable fields', () => {
  const row = store.scope('rows', 'a')!;
  expectTypeOf(useBinding(row, 'title')).toEqualTypeOf<[string, (value: string) => void]>();
  // @ts-expect-error: not bindable
  useBinding(row, 'done');
});

it('asks useStore for a state where the feature cannot make one', () => {
  expectTypeOf(useStore(List)).toEqualTypeOf<Store<typeof List>>();
  useStore(Row, { state: Row.state('a') });
  // @ts-expect-error: a row needs an id
  useStore(Row);
});

it('takes a handle for useTask, and not a promise, which it could not cancel', () => {
  useTask(() => store.send.kept(1));
  // @ts-expect-error: async
  useTask(async () => store.send.kept(1));
});

it('keeps the feature through a context and a Modal, and gives Alert only dialogs', () => {
  const RowStore = createStoreContext(Row);
  expectTypeOf(RowStore.useStore()).toEqualTypeOf<Store<typeof Row>>();
  // @ts-expect-error: another feature's store
  void (<RowStore.Provider store={store} />);
  void (
    <Modal store={useScope(store, 'sheet', 'row')}>
      {(row) => expectTypeOf(row).toEqualTypeOf<Store<typeof Row>>()}
    </Modal>
  );
  void (<Alert store={useScope(store, 'sheet', 'confirm')} />);
  // @ts-expect-error: not a dialog
  void (<Alert store={useScope(store, 'sheet', 'row')} />);
});
