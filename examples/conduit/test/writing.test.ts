import { Loadable } from 'detent';
import { controllableEndpoint } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it, vi } from 'vitest';
import { ArticlePage } from '../src/features/article-page';
import { Comments } from '../src/features/comments';
import { Editor, hasUnsavedWork } from '../src/features/editor';
import { article, comment, draft, refused, serving, signedIn } from './fixtures/data';

const start = (feature, state, api, session = signedIn) =>
  testStore(feature, { state, shared: { session }, dependencies: serving(api) });

describe('the editor', () => {
  const { actions } = Editor;

  it('publishes once, with a tag that was typed and not entered', async () => {
    const createArticle = controllableEndpoint();
    const store = start(Editor, { ...Editor.state('reader'), ...draft }, { createArticle });
    await store.send(actions.tagRemoved('tag'), (s) => {
      s.tagList = [];
    });
    await store.send(actions.set({ newTag: ' late ' }), (s) => {
      s.newTag = ' late ';
    });
    await store.send(actions.publishTapped(), (s) => {
      Object.assign(s, { newTag: '', tagList: ['late'], isPublishing: true });
    });
    await store.send(actions.publishTapped());
    expect(createArticle.calls.map(({ args }) => args)).toEqual([
      [{ ...draft, tagList: ['late'] }, { token: 'the-token' }],
    ]);
    await createArticle.calls[0].resolve(article);
    await store.receive(actions.answered.ok, (s) => {
      s.isPublishing = false;
    });
    await store.receive(actions.published('a'));
  });

  it('fills in an article, and keeps what was typed through a refetch and a refusal', async () => {
    const newer = { ...article, title: 'Newer' };
    const store = start(Editor, Editor.state('writer', 'a'), {
      article: vi.fn().mockResolvedValueOnce(article).mockResolvedValue(newer),
      updateArticle: () => Promise.reject(refused(422, { body: ["can't be blank"] })),
    });
    await store.receive(actions.original.changed, (s) => {
      s.original.data = Loadable.loading();
    });
    await store.receive(actions.original.changed, (s) => {
      s.original.data = Loadable.loaded(article);
      Object.assign(s, draft, { saved: draft });
    });
    expect(hasUnsavedWork(store.state)).toBe(false);

    await store.send(actions.set({ body: '' }), (s) => {
      s.body = '';
    });
    await store.send(actions.original.loadRequested());
    await store.receive(actions.original.changed, (s) => {
      s.original.data.status = 'loading';
    });
    await store.receive(actions.original.changed, (s) => {
      s.original.data = Loadable.loaded(newer);
      s.saved = { ...draft, title: 'Newer' };
    });
    await store.send(actions.publishTapped(), (s) => {
      s.isPublishing = true;
    });
    await store.receive(actions.answered.failed, (s) => {
      s.isPublishing = false;
      s.errors = ["body can't be blank"];
    });
    expect(hasUnsavedWork(store.state)).toBe(true);
  });
});

describe('comments', () => {
  const { actions } = Comments;
  const loaded = () => {
    const state = Comments.state('a');
    return { ...state, text: 'Mine', list: { ...state.list, data: Loadable.loaded([comment(1)]) } };
  };

  it('are added and deleted once the server agrees', async () => {
    const store = start(Comments, loaded(), {
      addComment: async (_slug, body) => comment(2, body),
      deleteComment: async () => null,
    });
    await store.send(actions.postTapped(), (s) => {
      s.isPosting = true;
    });
    await store.receive(actions.postAnswered.ok, (s) => {
      s.isPosting = false;
      s.text = '';
    });
    await store.receive(actions.list.changed, (s) => {
      s.list.data.value.push(comment(2, 'Mine'));
    });
    await store.send(actions.deleteTapped(1), (s) => {
      s.deleting = [1];
    });
    await store.receive(actions.deleteAnswered({ id: 1, errors: [] }), (s) => {
      s.deleting = [];
    });
    await store.receive(actions.list.changed, (s) => {
      s.list.data.value.shift();
    });
  });

  it('keep their text when the server fails', async () => {
    const store = start(Comments, loaded(), { addComment: () => Promise.reject(refused(500)) });
    await store.send(actions.postTapped(), (s) => {
      s.isPosting = true;
    });
    await store.receive(actions.postAnswered.failed, (s) => {
      s.isPosting = false;
      s.errors = ['The server answered with status 500.'];
    });
  });

  it('ask a guest to sign in', async () => {
    const store = start(Comments, loaded(), {}, { ...signedIn, token: null, user: null });
    await store.send(actions.postTapped());
    await store.receive(actions.signInNeeded());
  });
});

it('stays on an article that could not be deleted, and says why', async () => {
  const state = ArticlePage.state('a');
  state.article.data = Loadable.loaded(article);
  state.comments.list.data = Loadable.loaded([]);
  const store = start(ArticlePage, state, {
    deleteArticle: () => Promise.reject(refused(403, { article: ['forbidden'] })),
  });
  await store.send(ArticlePage.actions.deleteTapped(), (s) => {
    s.isDeleting = true;
  });
  await store.receive(ArticlePage.actions.deleteAnswered.failed, (s) => {
    s.isDeleting = false;
  });
  await store.receive(ArticlePage.actions.toasts.shown, (_, { toasts }) => {
    toasts.nextId = 1;
    toasts.showing = [{ id: 0, text: 'The article was not deleted: article forbidden' }];
  });
  await store.skipInFlightEffects();
});
