import { createStore } from 'detent';
import { parseLog, replay } from 'detent/replay';
import { expect, it, onTestFinished } from 'vitest';
import { blackBox } from '../src/black-box';
import { App } from '../src/features/app';
import { article, refused, serving, user } from './fixtures/data';

const { actions } = App;

it.each([
  ['editorial-9', 0],
  ['plum-Kettle-93', 700],
  ['article-of-faith', 0],
])(
  'has no secret, and replays, with the password %s and %i more actions',
  async (password, more) => {
    const recorder = blackBox();
    const store = createStore(App, {
      context: 'test',
      state: App.state('/article/a', 'a-saved-token'),
      plugins: [recorder],
      dependencies: serving({
        user: () => Promise.reject(refused(401)),
        signIn: async () => user,
        article: async () => article,
        comments: () => Promise.reject(refused(500)),
      }),
    });
    onTestFinished(store.dispose);

    await store.until(({ session }) => session.hasExpired);
    store.dispatch(actions.favorites.switched({ key: 'a', isOn: true }));
    store.dispatch(actions.page.auth.submitted({ password }));
    await store.until(({ page }) => page.state.comments?.list.data.status === 'failed');
    for (let n = 0; n < more; n++)
      store.dispatch(actions.page.article.comments.set({ text: `${n}` }));
    store.send.linkFollowed('/editor');
    store.dispatch(actions.page.editor.set({ title: 'Hello' }));

    const log = recorder.text();
    for (const secret of [password, user.token, 'a-saved-token']) expect(log).not.toContain(secret);
    expect(replay(App, parseLog(log)).state).toEqual({
      ...store.state,
      session: { ...store.state.session, token: expect.stringContaining('[redacted') },
    });
  },
);
