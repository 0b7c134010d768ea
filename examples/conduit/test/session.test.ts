import { memoryStorage, Persistence } from 'detent';
import { TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it, vi } from 'vitest';
import { Auth } from '../src/features/auth';
import { authState } from '../src/features/auth-state';
import { Session } from '../src/features/session';
import { Settings } from '../src/features/settings';
import { TOAST_TIME, Toasts } from '../src/features/toasts';
import { account, refused, serving, signedIn, user } from './fixtures/data';

const expired = { ...Session.state(), epoch: 1, hasExpired: true };

function start(state, api = {}) {
  const clock = new TestClock();
  const storage = memoryStorage({ entries: state.token ? { jwtToken: state.token } : {} });
  const store = testStore(Session, {
    state,
    dependencies(d) {
      serving(api, clock)(d);
      d.set(Persistence, storage);
    },
  });
  return { store, clock, storage };
}

async function receiveExpiry(store) {
  await store.receive(Session.actions.personChanged());
  await store.receive(Session.actions.toasts.shown('You were signed out.'), (_, { toasts }) => {
    Object.assign(toasts, { nextId: 1, showing: [{ id: 0, text: 'You were signed out.' }] });
  });
  await store.skipInFlightEffects();
}

describe('the session', () => {
  it('saves the token on signing in, and removes it on signing out', async () => {
    const { store, storage } = start(Session.state());
    await store.send(Session.actions.signedIn(user), (s) => {
      Object.assign(s, signedIn, { epoch: 1 });
    });
    await store.receive(Session.actions.personChanged());
    expect(storage.read('jwtToken')).toBe(user.token);
    await store.send(Session.actions.signOutTapped(), (s) => {
      Object.assign(s, Session.state(), { epoch: 2 });
    });
    await store.receive(Session.actions.personChanged());
    expect(storage.keys()).toEqual([]);
  });

  it('keeps a saved token while the server is away, and asks again', async () => {
    const ask = vi.fn().mockRejectedValueOnce(refused(500)).mockResolvedValue(user);
    const { store, clock } = start(Session.state(user.token), { user: ask });
    await store.receive(Session.actions.checked.failed, (s) => {
      s.failedChecks = 1;
    });
    expect(authState(store.state)).toBe('unavailable');
    await clock.advance(2000);
    await store.receive(Session.actions.checked.ok, (s) => {
      s.user = account;
      s.failedChecks = 0;
    });
  });

  it('drops a saved token that the server refuses', async () => {
    const { store, storage } = start(Session.state('old'), {
      user: () => Promise.reject(refused(401)),
    });
    await store.receive(Session.actions.checked.failed, (s) => void Object.assign(s, expired));
    await receiveExpiry(store);
    expect(storage.keys()).toEqual([]);
  });

  it('ignores a 401 for a request of an earlier session', async () => {
    const { store } = start({ ...signedIn, epoch: 2 });
    await store.send(Session.actions.refused(1));
    expect(authState(store.state)).toBe('authenticated');
  });

  it('follows another tab’s signing out', async () => {
    const { store, storage } = start(signedIn);
    storage.remove('jwtToken');
    await store.receive(Session.actions.changedElsewhere({ token: null }), (s) => {
      Object.assign(s, expired);
    });
    await receiveExpiry(store);
  });
});

describe('the sign-in form', () => {
  it('shows a wrong password, and then signs in', async () => {
    const signIn = vi
      .fn()
      .mockRejectedValueOnce(refused(401, { credentials: ['invalid'] }))
      .mockResolvedValue(user);
    const store = testStore(Auth, {
      state: { ...Auth.state('login'), email: user.email },
      dependencies: serving({ signIn }),
    });
    await store.send(Auth.actions.submitted({ password: 'secret' }), (s) => {
      s.isSending = true;
    });
    await store.receive(Auth.actions.answered.failed, (s) => {
      s.isSending = false;
      s.errors = ['credentials invalid'];
    });
    await store.send(Auth.actions.submitted({ password: 'secret' }), (s) => {
      s.isSending = true;
      s.errors = [];
    });
    await store.receive(Auth.actions.answered.ok, (s) => {
      s.isSending = false;
    });
    await store.receive(Auth.actions.session.signedIn(user), (_, { session }) => {
      Object.assign(session, signedIn, { epoch: 1 });
    });
    await store.receive(Auth.actions.session.personChanged());
    expect(signIn).toHaveBeenLastCalledWith({ email: user.email, password: 'secret' });
  });
});

describe('the settings', () => {
  async function submit(updateUser) {
    const store = testStore(Settings, {
      state: { ...Settings.state(account), bio: 'Hello' },
      shared: { session: signedIn },
      dependencies: serving({ updateUser }),
    });
    await store.send(Settings.actions.submitted({ password: '' }), (s) => {
      s.isSaving = true;
    });
    await store.receive(Settings.actions.session.edited({ ...account, bio: 'Hello', image: '' }));
    return store;
  }

  it('are saved with no password unless one was typed', async () => {
    const store = await submit(async ({ bio }) => ({ ...user, bio }));
    await store.receive(Settings.actions.session.editAnswered.ok, (s, { session }) => {
      s.isSaving = false;
      session.user.bio = 'Hello';
    });
    await store.receive(Settings.actions.toasts.shown, (_, { toasts }) => {
      Object.assign(toasts, { nextId: 1, showing: [{ id: 0, text: 'Your settings were saved.' }] });
    });
    await store.receive(Settings.actions.saved('reader'));
    await store.skipInFlightEffects();
  });

  it('show why they were refused', async () => {
    const store = await submit(() => Promise.reject(refused(409, { email: ['is taken'] })));
    await store.receive(Settings.actions.session.editAnswered.failed, (s) => {
      s.isSaving = false;
      s.errors = ['email is taken'];
    });
  });
});

it('shows a toast once, for five seconds after it was last asked for', async () => {
  const clock = new TestClock();
  const store = testStore(Toasts, { dependencies: serving({}, clock) });
  for (const id of [0, 1]) {
    await clock.advance(1000);
    await store.send(Toasts.actions.shown('Saved'), (s) => {
      s.nextId = id + 1;
      s.showing = [{ id, text: 'Saved' }];
    });
  }
  await clock.advance(TOAST_TIME);
  await store.receive(Toasts.actions.closed(0));
  await store.receive(Toasts.actions.closed(1), (s) => {
    s.showing = [];
  });
});
