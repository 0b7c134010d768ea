// @vitest-environment jsdom
import { act, render } from '@testing-library/react';
import { action, createStore, each, Effect, feature, oneOf, payload, shared } from 'detent';
import { useCase, useEach, useFields, useStore } from 'detent/react';
import { StrictMode } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { useCleanDom } from './fixtures/rendering';

useCleanDom();

/** The server's text, and the element that is then hydrated. */
function hydrate(server, client) {
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(server);
  const { firstChild, textContent: served } = container;
  render(client, { container, hydrate: true });
  expect(container.firstChild, 'the server’s element is kept').toBe(firstChild);
  return { served, container };
}

const Session = feature({
  name: 'Session',
  state: (user = 'nobody') => ({ user }),
  actions: { signedIn: payload() },
}).reduce({ signedIn: (state, user) => void (state.user = user) });

const Post = feature({ name: 'Post', state: (id) => ({ id }), uses: { session: Session } }).reduce(
  {},
);

function PostView({ store }) {
  return <p>{`${useFields(store).id} for ${useFields(store.scope('session')).user}.`}</p>;
}

describe('hydrating a user’s scope of a shared feature', () => {
  const Feed = feature({
    name: 'Feed',
    state: (user?, id = 'a') => ({ session: Session.state(user), posts: [Post.state(id)] }),
    children: { session: shared(Session), posts: each(Post) },
  }).reduce({});

  function FeedView({ store }) {
    const posts = useEach(store, 'posts');
    return (
      <div>
        {posts.map((post) => (
          <PostView key={post.id} store={post} />
        ))}
      </div>
    );
  }

  it('starts from the first state, and then shows where the store is', () => {
    const client = createStore(Feed);
    client.scope('session').send.signedIn('Ada');
    const { served, container } = hydrate(
      <FeedView store={createStore(Feed)} />,
      <FeedView store={client} />,
    );
    expect([served, container.textContent]).toEqual(['a for nobody.', 'a for Ada.']);
  });

  it('starts from `serverState`, also in a row that the store never had', () => {
    const serverState = Feed.state('Bo', 'gone');
    const { served, container } = hydrate(
      <FeedView store={createStore(Feed, { state: serverState })} />,
      <FeedView store={createStore(Feed, { serverState })} />,
    );
    expect([served, container.textContent]).toEqual(['gone for Bo.', 'a for nobody.']);
  });

  it('starts from the `shared` option, in a store that holds the feature', () => {
    const options = { state: Post.state('a'), shared: { session: Session.state('Bo') } };
    const client = createStore(Post, options);
    client.scope('session').send.signedIn('Ada');
    const { served, container } = hydrate(
      <PostView store={createStore(Post, options)} />,
      <PostView store={client} />,
    );
    expect([served, container.textContent]).toEqual(['a for Bo.', 'a for Ada.']);
  });
});

describe('hydrating a `oneOf` root', () => {
  const Door = feature({
    name: 'Door',
    state: () => ({ user: '' }),
    actions: { opened: action() },
  }).reduce({ opened() {} });
  const signedOut = { case: 'signedOut', state: Door.state() };
  const signedIn = { case: 'signedIn', state: Session.state('Ada') };
  const Root = oneOf({ signedOut: Door, signedIn: Session }).reduce({
    signedOut: { opened: (state) => void Object.assign(state, signedIn) },
  });

  const User = ({ store }) => <>{useFields(store).user}</>;
  function RootView({ store }) {
    const shown = useCase(store);
    return (
      <div>
        {shown.case} <User store={shown.store} />
      </div>
    );
  }
  const served = <RootView store={createStore(Root, { state: signedOut })} />;

  it('starts from the first case, and then shows the one that the store is in', () => {
    const client = createStore(Root, { state: signedOut });
    client.dispatch(Root.actions.signedOut.opened());
    expect(hydrate(served, <RootView store={client} />).container.textContent).toBe('signedIn Ada');
  });

  it('starts from the case of `serverState`', () => {
    const client = createStore(Root, { state: signedIn, serverState: signedOut });
    expect(hydrate(served, <RootView store={client} />).container.textContent).toBe('signedIn Ada');
  });
});

describe('a subscription under useStore', () => {
  function room() {
    const runs = [];
    const Room = feature({
      name: 'Room',
      state: () => ({ line: 'quiet' }),
      internal: { heard: payload() },
    })
      .reduce({ heard: (state, line) => void (state.line = line) })
      .subscription(
        () => true,
        (_, { actions }) =>
          Effect.run(({ send, signal }) => {
            runs.push(signal);
            send(actions.heard('joined'));
            return new Promise(() => {});
          }),
      );
    const runsAtRender = [];
    function RoomView() {
      const { line } = useFields(useStore(Room));
      runsAtRender.push(runs.length);
      return <p>{line}</p>;
    }
    return { RoomView, runsAtRender, running: () => runs.map((signal) => !signal.aborted) };
  }
  const settle = () => act(async () => {});

  it.each([
    ['plainly', undefined],
    ['under StrictMode', StrictMode],
  ])('starts once, at mount, and ends at unmount, %s', async (_, wrapper) => {
    const { RoomView, runsAtRender, running } = room();
    const { container, unmount } = render(<RoomView />, { wrapper });
    await settle();
    expect([runsAtRender[0], running(), container.textContent]).toEqual([0, [true], 'joined']);
    unmount();
    await settle();
    expect(running()).toEqual([false]);
  });

  it('does not start in a server’s render, and does once that is hydrated', async () => {
    const { RoomView, running } = room();
    const { served, container } = hydrate(<RoomView />, <RoomView />);
    await settle();
    expect([served, container.textContent, running()]).toEqual(['quiet', 'joined', [true]]);
  });
});
