import type { Immutable, Store } from 'detent';
import { LoadableView, useFields } from 'detent/react';
import type { Article } from '../api/model';
import type { ArticlePage } from '../features/article-page';
import { authState } from '../features/auth-state';
import { editorUrl } from '../routes';
import { useSession } from './app-store';
import { Byline } from './byline';
import { CommentsView } from './comments-view';
import { Link } from './link';
import { Markdown } from './markdown';
import { phases } from './phases';
import { FavoriteButton, FollowButton } from './switch-buttons';
import { TagList } from './tag-list';
import { useTitle } from './title';

interface Props {
  store: Store<typeof ArticlePage>;
}

export function ArticleView({ store }: Props) {
  useTitle(useFields(store).article.data.value?.title);
  return (
    <div className="article-page">
      <LoadableView store={store.scope('article')} {...phases()}>
        {(article) => (
          <>
            <div className="banner">
              <div className="container narrow">
                <h1>{article.title}</h1>
                <div className="article-meta">
                  <Byline of={article} />
                  <Actions store={store} article={article} />
                </div>
              </div>
            </div>
            <div className="container narrow">
              <div className="article-content">
                <Markdown text={article.body} />
                <TagList tags={article.tagList} />
              </div>
              <CommentsView store={store.scope('comments')} />
            </div>
          </>
        )}
      </LoadableView>
    </div>
  );
}

function Actions({ store, article }: Props & { article: Immutable<Article> }) {
  const session = useSession();
  const { isDeleting } = useFields(store);
  if (authState(session) === 'loading') return null;
  return (
    <div className="actions">
      {session.user?.username === article.author.username ? (
        <>
          <Link className="btn btn-sm" href={editorUrl(article.slug)}>
            Edit Article
          </Link>
          <button
            className="btn btn-sm btn-outline-danger"
            aria-disabled={isDeleting}
            onClick={store.send.deleteTapped}
          >
            Delete Article
          </button>
        </>
      ) : (
        <FollowButton profile={article.author} />
      )}
      <FavoriteButton article={article} />
    </div>
  );
}
