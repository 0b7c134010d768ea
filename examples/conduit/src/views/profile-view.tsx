import type { Immutable, Store } from 'detent';
import { LoadableView, useFields } from 'detent/react';
import type { Profile } from '../api/model';
import type { ProfilePage } from '../features/feeds';
import { authState } from '../features/auth-state';
import { feedUrl } from '../routes';
import { useSession } from './app-store';
import { Avatar } from './avatar';
import { FeedView } from './feed-view';
import { Link, NavLink } from './link';
import { phases } from './phases';
import { FollowButton } from './switch-buttons';
import { useTitle } from './title';

const TABS = [
  ['author', 'Articles'],
  ['favorited', 'Favorited Articles'],
] as const;

export function ProfileView({ store }: { store: Store<typeof ProfilePage> }) {
  const kind = useFields(store).feed.input?.kind;
  useTitle(useFields(store).profile.input!);
  return (
    <div className="profile-page">
      <LoadableView store={store.scope('profile')} {...phases()}>
        {(profile) => (
          <>
            <UserInfo profile={profile} />
            <div className="container narrow">
              <ul className="tabs">
                {TABS.map(([tab, label]) => (
                  <NavLink
                    key={tab}
                    href={feedUrl({ kind: tab, name: profile.username, page: 1 })}
                    isActive={tab === kind}
                  >
                    {label}
                  </NavLink>
                ))}
              </ul>
              <FeedView store={store.scope('feed')} />
            </div>
          </>
        )}
      </LoadableView>
    </div>
  );
}

function UserInfo({ profile }: { profile: Immutable<Profile> }) {
  const session = useSession();
  return (
    <div className="user-info">
      <div className="container narrow">
        <Avatar image={profile.image} className="user-img" />
        <h4 aria-level={1}>{profile.username}</h4>
        <p>{profile.bio}</p>
        {session.user?.username === profile.username ? (
          <Link className="btn btn-sm" href="/settings">
            Edit Profile Settings
          </Link>
        ) : (
          authState(session) !== 'loading' && <FollowButton profile={profile} />
        )}
      </div>
    </div>
  );
}
