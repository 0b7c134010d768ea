import type { Store } from 'detent';
import { LoadableView, useFields } from 'detent/react';
import type { Home } from '../features/feeds';
import { tagUrl } from '../routes';
import { useSession } from './app-store';
import { FeedView } from './feed-view';
import { NavLink } from './link';
import { phases } from './phases';
import { TagList } from './tag-list';
import { useTitle } from './title';

export function HomeView({ store }: { store: Store<typeof Home> }) {
  const feed = useFields(store).feed.input!;
  const { token } = useSession();
  useTitle(feed.kind === 'tag' ? `#${feed.name}` : undefined);
  return (
    <div className="home-page">
      <div className="banner">
        <div className="container">
          <div className="wordmark">conduit</div>
          <div>Read, write, and pass it on.</div>
        </div>
      </div>
      <div className="container columns">
        <div>
          <div className="feed-toggle">
            <ul className="tabs">
              {token && (
                <NavLink href="/?feed=following" isActive={feed.kind === 'following'}>
                  Your Feed
                </NavLink>
              )}
              <NavLink href="/" isActive={feed.kind === 'global'}>
                Global Feed
              </NavLink>
              {feed.kind === 'tag' && (
                <NavLink href={tagUrl(feed.name)} isActive>
                  #{feed.name}
                </NavLink>
              )}
            </ul>
          </div>
          <FeedView store={store.scope('feed')} />
        </div>
        <div className="sidebar">
          <h2>Popular Tags</h2>
          <LoadableView store={store.scope('tags')} {...phases()} empty="No tags yet.">
            {(tags) => <TagList tags={tags} />}
          </LoadableView>
        </div>
      </div>
    </div>
  );
}
