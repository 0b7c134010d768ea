import { action, Effect, feature, payload, type Result } from 'detent';
import { messagesOf } from '../api/failure';
import { Comments } from './comments';
import { ArticleQuery, cacheOf } from './queries';
import { request } from './request';
import { Session } from './session';
import { Toasts } from './toasts';

export const ArticlePage = feature({
  name: 'ArticlePage',
  state: (slug: string) => ({
    id: slug,
    article: ArticleQuery.state(slug),
    comments: Comments.state(slug),
    isDeleting: false,
  }),
  actions: { deleteTapped: action() },
  internal: { deleteAnswered: payload<Result<null>>() },
  delegate: { deleted: action() },
  children: { article: ArticleQuery, comments: Comments },
  uses: { session: Session, toasts: Toasts },
}).reduce({
  deleteTapped(state, _, { actions }) {
    if (state.isDeleting) return;
    state.isDeleting = true;
    return Effect.run(async (context) => {
      const slug = context.state.id;
      const result = await request(context, (api, caller) => api.deleteArticle(slug, caller));
      context.send(actions.deleteAnswered(result));
      // By now the page has gone, so nothing asks for the article again.
      if (result.ok) cacheOf(context).forget();
    });
  },
  deleteAnswered(state, result, { actions }) {
    state.isDeleting = false;
    if (result.ok) {
      return Effect.merge(
        Effect.send(actions.toasts.shown('The article was deleted.')),
        Effect.send(actions.deleted()),
      );
    }
    const reason = messagesOf(result.error).join(', ');
    return Effect.send(actions.toasts.shown(`The article was not deleted: ${reason}`));
  },
});
