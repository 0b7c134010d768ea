import type { Immutable } from 'detent';
import { useSelector } from 'detent/react';
import type { Preview, Profile } from '../api/model';
import { shownFavorite } from '../features/favorites';
import { useApp } from './app-store';

export function FavoriteButton({
  article,
  isShort,
}: {
  article: Immutable<Preview>;
  isShort?: boolean;
}) {
  const store = useApp().scope('favorites');
  const { favorited, favoritesCount } = useSelector(store, ({ wanted }) =>
    shownFavorite(article, wanted),
  );
  const label = favorited ? 'Unfavorite Article' : 'Favorite Article';
  return (
    <button
      className={`btn btn-sm ${favorited ? 'btn-primary' : 'btn-outline-primary'}`}
      aria-label={`${label} (${favoritesCount})`}
      onClick={() => store.send.switched({ key: article.slug, isOn: !favorited })}
    >
      <svg viewBox="0 0 16 16" className="icon" fill={favorited ? 'currentColor' : 'none'}>
        <path d="M8 13.5 2.9 8.4a3.2 3.2 0 0 1 5.1-3.8 3.2 3.2 0 0 1 5.1 3.8z" />
      </svg>
      {isShort ? favoritesCount : `${label} (${favoritesCount})`}
    </button>
  );
}

export function FollowButton({
  profile: { username, following },
}: {
  profile: Immutable<Profile>;
}) {
  const store = useApp().scope('follows');
  const isOn = useSelector(store, ({ wanted }) => wanted.get(username) ?? following);
  return (
    <button
      className="btn btn-sm"
      onClick={() => store.send.switched({ key: username, isOn: !isOn })}
    >
      {isOn ? 'Unfollow' : 'Follow'} {username}
    </button>
  );
}
