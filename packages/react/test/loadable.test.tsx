// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react';
import { action, createStore, feature, loadable, loadableList, loadablePicker } from 'detent';
import { LoadableList, LoadablePicker, LoadableView, useStore, useStoreState } from 'detent/react';
import { controllableEndpoint } from 'detent/test';
import { StrictMode } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { useCleanDom } from './fixtures/rendering';

useCleanDom();

const text = () => document.body.textContent;
const press = (name, at = 0) => fireEvent.click(screen.getAllByRole('button', { name })[at]);
const settle = () => act(async () => {});

function start(make, options = {}, state?) {
  const get = controllableEndpoint();
  const Feature = make({ name: 'Remote', load: ({ signal }) => get(signal), ...options });
  return {
    Feature,
    store: createStore(Feature, { state }),
    statuses: () => get.calls.map(({ status }) => status),
    answer: (value) => act(() => get.calls.at(-1).resolve(value)),
    refuse: (error) => act(() => get.calls.at(-1).reject(error)),
  };
}

const Shown = (props) => <LoadableView {...props}>{(value) => `[${value}]`}</LoadableView>;

describe('LoadableView', () => {
  it('shows loading, then the failure with a retry, then the value', async () => {
    const { store, answer, refuse } = start(loadable);
    render(<Shown store={store} />);
    expect(screen.getByRole('status').textContent).toBe('Loading…');
    await refuse(new Error('<b>offline</b>'));
    expect(screen.getByRole('alert').textContent).toBe('Could not load: <b>offline</b> Retry');
    press('Retry');
    await answer('hello');
    expect(text()).toBe('[hello]');
  });

  it.each([undefined, { status: 500 }, { message: {} }])('words a failure of %j', async (error) => {
    const { store, refuse } = start(loadable);
    render(<Shown store={store} />);
    await refuse(error);
    expect(text()).toBe('Could not load. Retry');
  });

  it('keeps the previous value’s elements through a reload that fails', async () => {
    const { store, answer, refuse } = start(loadable);
    render(<LoadableView store={store}>{(value) => <h1>{value}</h1>}</LoadableView>);
    await answer('old');
    const heading = screen.getByRole('heading');
    act(() => void store.send.loadRequested());
    expect(text()).toBe('oldLoading…');
    await refuse('offline');
    expect(text()).toBe('oldCould not load: offline Retry');
    expect(screen.getByRole('heading')).toBe(heading);
  });

  it.each([
    [[], 'Nothing here.'],
    [new Set(), 'Nothing here.'],
    [null, 'Nothing here.'],
    ['', 'Nothing here.'],
    [0, '[0]'],
    [false, '[false]'],
  ])('shows a loaded %j as "%s"', async (value, shown) => {
    const { store, answer } = start(loadable);
    render(<Shown store={store} />);
    await answer(value);
    expect(text()).toBe(shown);
  });

  it('lets each default be replaced', async () => {
    const { store, answer, refuse } = start(loadable);
    render(
      <Shown
        store={store}
        load="never"
        notRequested="idle"
        loading={null}
        failed={(error, retry) => <button onClick={retry}>{error.code}</button>}
        empty="no hits"
        isEmpty={({ hits }) => hits === 0}
      />,
    );
    expect(text()).toBe('idle');
    act(() => void store.send.loadRequested());
    expect(text()).toBe('');
    await refuse({ code: 'E1' });
    press('E1');
    await answer({ hits: 0 });
    expect(text()).toBe('no hits');
  });

  it.each([
    ['always', { status: 'loaded', value: 1 }, 1],
    ['ifNotRequested', { status: 'notRequested' }, 1],
    ['ifNotRequested', { status: 'loaded', value: 1 }, 0],
    ['ifNotRequested', { status: 'failed', error: 1 }, 0],
    ['never', { status: 'notRequested' }, 0],
  ])('with load=%s and %j, loads %i time(s) on mount', (load, state, times) => {
    const { store, statuses } = start(loadable, {}, state);
    const view = render(<Shown store={store} load={load} />);
    view.rerender(<Shown store={store} load={load} />);
    expect(statuses()).toHaveLength(times);
  });

  it('renders on a server without loading', () => {
    const { store, statuses } = start(loadable, {}, { status: 'loaded', value: 'ready' });
    expect(renderToString(<Shown store={store} load="always" />)).toBe('[ready]');
    expect(statuses()).toEqual([]);
  });
});

describe('a load that is cut short', () => {
  it('is cancelled by an unmount, and starts again with the next mount', async () => {
    const { store, statuses, answer } = start(loadable);
    render(<Shown store={store} />).unmount();
    expect(store.state).toEqual({ status: 'notRequested' });
    render(<Shown store={store} />);
    await answer('hello');
    expect([text(), statuses()]).toEqual(['[hello]', ['aborted', 'resolved']]);
  });

  it('goes on until the last of its views has gone', () => {
    const { store, statuses } = start(loadable);
    const [first, second] = [render(<Shown store={store} />), render(<Shown store={store} />)];
    first.unmount();
    expect(statuses()).toEqual(['pending']);
    second.unmount();
    expect(statuses()).toEqual(['aborted']);
  });

  it('is left alone if the view did not ask for it', () => {
    const { store, statuses } = start(loadable);
    store.send.loadRequested();
    render(<Shown store={store} />).unmount();
    expect(statuses()).toEqual(['pending']);
  });

  it.each(['its own store', 'a store from outside'])(
    'leaves one live under StrictMode, in %s',
    async (kind) => {
      const { Feature, store, statuses, answer } = start(loadable);
      const Owner = () => <Shown store={useStore(Feature)} />;
      render(kind === 'its own store' ? <Owner /> : <Shown store={store} />, {
        wrapper: StrictMode,
      });
      await settle();
      expect(statuses()).toEqual(['aborted', 'pending']);
      await answer('hello');
      expect(text()).toBe('[hello]');
    },
  );

  it('does not spin for ever after a cancel through a handle, even of a load that replaced another', async () => {
    const { store } = start(loadable);
    render(<Shown store={store} />);
    await settle();
    const handle = store.send.loadRequested();
    await settle();
    expect(text()).toBe('Loading…');
    await act(async () => handle.cancel());
    expect(text()).toBe('Load');
  });

  it.each([
    ['ifNotRequested', 'Loading…', ['pending']],
    ['never', 'Load', []],
  ])(
    'is not believed when a restored state says loading, with load=%s',
    async (load, shown, calls) => {
      const { store, statuses } = start(loadable, {}, { status: 'loading' });
      render(<Shown store={store} load={load} />);
      await settle();
      expect([text(), statuses()]).toEqual([shown, calls]);
    },
  );
});

describe('LoadableList', () => {
  const Row = feature({
    name: 'Row',
    state: (id) => ({ id, likes: 0 }),
    actions: { liked: action() },
  }).reduce({ liked: (state) => void state.likes++ });

  function RowView({ store }) {
    const { id, likes } = useStoreState(store);
    return <h2 onClick={store.send.liked}>{id + '+'.repeat(likes)}</h2>;
  }

  async function showList(ids, props = {}) {
    const { store, answer } = start(loadableList, { row: Row });
    const rendered = [];
    render(
      <LoadableList store={store} {...props}>
        {(row) => (rendered.push(row.id), (<RowView store={row} />))}
      </LoadableList>,
    );
    await answer(ids.map((id) => Row.state(id)));
    return rendered;
  }

  const order = () =>
    screen
      .getAllByRole('heading')
      .map((row) => row.textContent)
      .join(' ');
  const focus = () =>
    document.activeElement.closest('li').firstChild.textContent +
    document.activeElement.textContent;
  const buttons = () => screen.queryAllByRole('button').map((button) => button.textContent);

  it('does not render again for a row’s own change', async () => {
    const rendered = await showList(['a', 'b']);
    rendered.length = 0;
    fireEvent.click(screen.getByText('b'));
    expect([order(), rendered]).toEqual(['a b+', []]);
  });

  it('moves rows in edit mode, and the focus follows', async () => {
    await showList(['a', 'b', 'c']);
    expect(buttons()).toEqual(['Edit']);
    press('Edit');
    press('Move up', 0);
    press('Move down', 2);
    expect(order()).toBe('a b c');
    press('Move down', 0);
    expect([order(), focus()]).toEqual(['b a c', 'aMove down']);
    press('Move up', 2);
    expect([order(), focus()]).toEqual(['b c a', 'cMove up']);
    press('Done');
    expect(buttons()).toEqual(['Edit']);
  });

  it('deletes rows, hands the focus to a neighbour, and ends at the empty view', async () => {
    await showList([1, '1', 'c']);
    press('Edit');
    press('Delete', 2);
    expect([order(), focus()]).toEqual(['1 1', '1Delete']);
    press('Delete');
    press('Delete');
    expect(text()).toBe('Nothing here.');
  });

  it('offers only the edits that it is given, in other words', async () => {
    await showList(['a'], { edits: ['delete'], labels: { delete: 'Löschen' } });
    press('Edit');
    expect(buttons()).toEqual(['Done', 'Löschen']);
  });

  it('has no edit mode without edits', async () => {
    await showList(['a'], { edits: [] });
    expect(buttons()).toEqual([]);
  });
});

describe('LoadablePicker', () => {
  it('is disabled until it has options, and picks by id', async () => {
    const { store, answer } = start(loadablePicker);
    render(
      <LoadablePicker store={store} label="Floor">
        {({ name }) => name}
      </LoadablePicker>,
    );
    const select = screen.getByLabelText('Floor');
    const choose = (name) =>
      fireEvent.change(select, { target: { value: screen.getByText(name).value } });
    expect([select.disabled, text()]).toEqual([true, 'FloorNoneLoading…']);

    await answer([
      { id: -1, name: 'Cellar' },
      { id: 0, name: 'Ground' },
    ]);
    choose('Ground');
    expect(store.state.selection).toBe(0);
    act(() => void store.send.picked(-1));
    expect([select.disabled, select.selectedOptions[0].text]).toEqual([false, 'Cellar']);
    choose('None');
    expect(store.state.selection).toBe(null);
  });
});
