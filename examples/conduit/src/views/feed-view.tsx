import type { Immutable, Store } from 'detent';
import { LoadableView, useFields } from 'detent/react';
import { type Feed, PAGE_SIZE, type Preview } from '../api/model';
import type { FeedQuery } from '../features/queries';
import { articleUrl, feedUrl } from '../routes';
import { useApp } from './app-store';
import { Byline } from './byline';
import { Link } from './link';
import { phases } from './phases';
import { FavoriteButton } from './switch-buttons';
import { TagList } from './tag-list';

export function FeedView({ store }: { store: Store<typeof FeedQuery> }) {
  const feed = useFields(store).input!;
  return (
    <div className="feed">
      <LoadableView store={store} {...phases('empty-feed-message')}>
        {({ articles, articlesCount }) => (
          <>
            {articles.map((article) => (
              <ArticlePreview key={article.slug} article={article} />
            ))}
            {!articles.length && <EmptyFeed feed={feed} />}
            <Pagination feed={feed} pages={Math.ceil(articlesCount / PAGE_SIZE)} />
          </>
        )}
      </LoadableView>
    </div>
  );
}

function ArticlePreview({ article }: { article: Immutable<Preview> }) {
  return (
    <div className="article-preview">
      <div className="article-meta">
        <Byline of={article} />
        <FavoriteButton article={article} isShort />
      </div>
      <Link className="preview-link" href={articleUrl(article.slug)}>
        <h1 aria-level={2}>{article.title}</h1>
        <p>{article.description}</p>
      </Link>
      <TagList tags={article.tagList} />
    </div>
  );
}

function EmptyFeed({ feed }: { feed: Feed }) {
  return (
    <div className="notice empty-feed-message">
      {feed.kind === 'following' && feed.page === 1 ? (
        <div>
          Your feed is empty. <Link href="/">Find an author to follow.</Link>
        </div>
      ) : (
        'No articles are here yet.'
      )}
    </div>
  );
}

function Pagination({ feed, pages }: { feed: Feed; pages: number }) {
  const { send } = useApp();
  if (pages < 2 && feed.page === 1) return null;
  const near = [-2, -1, 0, 1, 2].map((step) => feed.page + step);
  const shown = new Set([1, ...near.filter((page) => page > 1 && page < pages), pages || 1]);
  return (
    <nav className="pagination" aria-label="Pages">
      {[...shown].map((page) => (
        <div key={page} className={page === feed.page ? 'page-item active' : 'page-item'}>
          {page > 1 && !shown.has(page - 1) && '…'}
          <button
            className="btn page-link"
            aria-current={page === feed.page ? 'page' : undefined}
            onClick={() => send.linkFollowed(feedUrl({ ...feed, page }))}
          >
            {page}
          </button>
        </div>
      ))}
    </nav>
  );
}
