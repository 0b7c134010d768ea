import { action, Effect, equal, feature, payload } from 'detent';
import type { Immutable, Result, StateOf } from 'detent';
import { messagesOf } from '../api/failure';
import type { Article, Draft } from '../api/model';
import { ArticleQuery, cacheOf } from './queries';
import { request } from './request';
import { Session } from './session';

const blank = (): Draft => ({ title: '', description: '', body: '', tagList: [] });

const draftIn = ({ title, description, body, tagList }: Immutable<Draft>): Draft => ({
  title,
  description,
  body,
  tagList: [...tagList],
});

export const Editor = feature({
  name: 'Editor',
  state: (author: string, slug: string | null = null) => ({
    id: slug ?? '',
    author,
    original: ArticleQuery.state(slug),
    /** What the server has, against which the fields are unsaved work. */
    saved: blank(),
    ...blank(),
    newTag: '',
    isPublishing: false,
    errors: [] as string[],
  }),
  bindable: ['title', 'description', 'body', 'newTag'],
  actions: { tagEntered: action(), tagRemoved: payload<string>(), publishTapped: action() },
  internal: { answered: payload<Result<Article>>() },
  delegate: { published: payload<string>() },
  children: { original: ArticleQuery },
  uses: { session: Session },
}).reduce({
  original: {
    changed(state, { data }) {
      if (!data.value) return;
      // A refetch must not write over what the user has typed.
      if (!hasUnsavedWork(state)) Object.assign(state, draftIn(data.value));
      state.saved = draftIn(data.value);
    },
  },
  tagEntered: takeNewTag,
  tagRemoved(state, tag) {
    state.tagList = state.tagList.filter((other) => other !== tag);
  },
  publishTapped(state, _, { actions }) {
    if (state.isPublishing) return;
    takeNewTag(state);
    state.isPublishing = true;
    state.errors = [];
    return Effect.run(async (context) => {
      const [slug, draft] = [context.state.id, draftIn(context.state)];
      const result = await request(context, (api, caller) =>
        slug ? api.updateArticle(slug, draft, caller) : api.createArticle(draft, caller),
      );
      if (result.ok) {
        const cache = cacheOf(context);
        cache.edit(['article', result.value.slug], () => result.value);
        cache.forget('feed');
        cache.refresh('tags');
      }
      context.send(actions.answered(result));
    });
  },
  answered(state, result, { actions }) {
    state.isPublishing = false;
    if (result.ok) return Effect.send(actions.published(result.value.slug));
    state.errors = messagesOf(result.error);
  },
});

export type EditorState = StateOf<typeof Editor>;

export function hasUnsavedWork(
  state: Immutable<Draft & { saved: Draft; newTag: string }>,
): boolean {
  return state.newTag.trim() !== '' || !equal(draftIn(state), draftIn(state.saved));
}

/** What the user typed, to carry across signing in again. */
export const workIn = (state: Immutable<EditorState>) => ({
  ...draftIn(state),
  author: state.author,
  newTag: state.newTag,
});

export type Work = ReturnType<typeof workIn>;

function takeNewTag(state: { newTag: string; tagList: string[] }): void {
  const tag = state.newTag.trim();
  if (tag && !state.tagList.includes(tag)) state.tagList.push(tag);
  state.newTag = '';
}
