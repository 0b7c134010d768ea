import { controllableEndpoint } from 'detent/test';
import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { Favorites, shownFavorite } from '../src/features/favorites';
import { Follows } from '../src/features/follows';
import { article, author, refused, serving, signedIn } from './fixtures/data';

const { actions } = Favorites;

async function tapped() {
  const setFavorite = controllableEndpoint();
  const store = testStore(Favorites, {
    shared: { session: signedIn },
    dependencies: serving({ setFavorite }),
  });
  await store.send(actions.switched({ key: 'a', isOn: true }), (s) => void s.wanted.set('a', true));
  return { store, calls: setFavorite.calls };
}

it('shows a favourite at once, and takes it back if the server refuses', async () => {
  const { store, calls } = await tapped();
  expect(shownFavorite(article, store.state.wanted)).toEqual({
    favorited: true,
    favoritesCount: 2,
  });
  await calls[0].reject(refused(404, { article: ['not found'] }));
  await store.receive(actions.answered, (s) => s.wanted.clear());
  await store.receive(actions.toasts.shown, (_, { toasts }) => {
    toasts.nextId = 1;
    toasts.showing = [{ id: 0, text: 'Your favorite was not saved: article not found' }];
  });
  await store.skipInFlightEffects();
});

it('sends a change of mind only when the first request has ended', async () => {
  const { store, calls } = await tapped();
  await store.send(
    actions.switched({ key: 'a', isOn: false }),
    (s) => void s.wanted.set('a', false),
  );
  expect(calls).toHaveLength(1);
  await calls[0].resolve(article);
  await store.receive(actions.answered({ key: 'a', isOn: true, fault: null }));
  await calls[1].resolve(article);
  await store.receive(actions.answered({ key: 'a', isOn: false, fault: null }), (s) =>
    s.wanted.clear(),
  );
  expect(calls.map(({ args }) => args[1])).toEqual([true, false]);
});

it('forgets the wishes of a user who signs out', async () => {
  const { store, calls } = await tapped();
  await store.send(actions.session.signOutTapped(), (_, { session }) => {
    Object.assign(session, { token: null, user: null, epoch: 1 });
  });
  await store.receive(actions.session.personChanged(), (s) => s.wanted.clear());
  await calls[0].resolve(article);
  await store.send(actions.switched({ key: 'a', isOn: true }));
  await store.receive(actions.signInNeeded());
});

it('follows an author in the same way', async () => {
  const store = testStore(Follows, {
    shared: { session: signedIn },
    dependencies: serving({ setFollowing: async (_name, following) => ({ ...author, following }) }),
  });
  const follow = { key: 'writer', isOn: true };
  await store.send(Follows.actions.switched(follow), (s) => void s.wanted.set('writer', true));
  await store.receive(Follows.actions.answered({ ...follow, fault: null }), (s) =>
    s.wanted.clear(),
  );
});
