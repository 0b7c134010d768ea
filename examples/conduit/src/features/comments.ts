import { action, Effect, feature, payload, type Result } from 'detent';
import { messagesOf } from '../api/failure';
import type { Comment } from '../api/model';
import { cacheOf, CommentsQuery } from './queries';
import { request } from './request';
import { Session } from './session';

export const Comments = feature({
  name: 'Comments',
  state: (slug: string) => ({
    slug,
    list: CommentsQuery.state(slug),
    text: '',
    isPosting: false,
    deleting: [] as number[],
    errors: [] as string[],
  }),
  bindable: ['text'],
  actions: { postTapped: action(), deleteTapped: payload<number>() },
  internal: {
    postAnswered: payload<Result<Comment>>(),
    deleteAnswered: payload<{ id: number; errors: string[] }>(),
  },
  delegate: { signInNeeded: action() },
  children: { list: CommentsQuery },
  uses: { session: Session },
}).reduce({
  postTapped(state, _, { actions, shared }) {
    if (!shared.session.token) return Effect.send(actions.signInNeeded());
    if (state.isPosting) return;
    state.isPosting = true;
    state.errors = [];
    return Effect.run(async (context) => {
      const { slug, text } = context.state;
      const result = await request(context, (api, caller) => api.addComment(slug, text, caller));
      context.send(actions.postAnswered(result));
      if (!result.ok) return;
      cacheOf(context).edit(['comments', slug], (all) => [
        ...without(all, result.value.id),
        result.value,
      ]);
    });
  },
  postAnswered(state, result) {
    state.isPosting = false;
    if (result.ok) state.text = '';
    else state.errors = messagesOf(result.error);
  },
  deleteTapped(state, id, { actions }) {
    if (state.deleting.includes(id)) return;
    state.deleting.push(id);
    state.errors = [];
    return Effect.run(async (context) => {
      const { slug } = context.state;
      const result = await request(context, (api, caller) => api.deleteComment(slug, id, caller));
      context.send(
        actions.deleteAnswered({ id, errors: result.ok ? [] : messagesOf(result.error) }),
      );
      if (result.ok) cacheOf(context).edit(['comments', slug], (all) => without(all, id));
    });
  },
  deleteAnswered(state, { id, errors }) {
    state.deleting = state.deleting.filter((other) => other !== id);
    state.errors.push(...errors);
  },
});

const without = (comments: Comment[], id: number) => comments.filter((other) => other.id !== id);
