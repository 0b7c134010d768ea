import { action, createStore, feature, loadable, loadableList, loadablePicker } from 'detent';
import { LoadableList, LoadablePicker, LoadableView } from 'detent/react';
import { describe, expectTypeOf, it } from 'vitest';

const Row = feature({
  name: 'Row',
  state: (id: number) => ({ id }),
  actions: { opened: action() },
}).reduce({ opened() {} });

const Tags = loadable({ name: 'Tags', load: async (_, user: string) => [user] }).after(() => {});
const Rows = loadableList({ name: 'Rows', row: Row, load: async () => [Row.state(1)] });
const Sizes = loadablePicker({ name: 'Sizes', load: async () => [{ id: 1, name: 'Small' }] });

const store = createStore(
  feature({
    name: 'Page',
    state: () => ({ tags: Tags.state('ada'), rows: Rows.state(), sizes: Sizes.state() }),
    children: { tags: Tags, rows: Rows, sizes: Sizes },
  }).reduce({}),
);

describe('the Loadable views', () => {
  it('give their children the read-only value, row store or option', () => {
    void (
      <>
        <LoadableView store={store.scope('tags')} isEmpty={(tags) => tags.length < 2}>
          {(tags) => void expectTypeOf(tags).toEqualTypeOf<readonly string[]>()}
        </LoadableView>
        <LoadableList store={store.scope('rows')}>
          {(row) => {
            expectTypeOf(row.id).toEqualTypeOf<number>();
            return <button onClick={row.send.opened} />;
          }}
        </LoadableList>
        <LoadablePicker store={store.scope('sizes')} label="Size">
          {(size) => {
            expectTypeOf(size).toEqualTypeOf<{ readonly id: number; readonly name: string }>();
            return size.name;
          }}
        </LoadablePicker>
      </>
    );
  });

  it('refuse the store of another feature', () => {
    // @ts-expect-error The page is not a loadable.
    void (<LoadableView store={store}>{() => null}</LoadableView>);
    // @ts-expect-error A loadable is not a list.
    void (<LoadableList store={store.scope('tags')}>{() => null}</LoadableList>);
  });
});
