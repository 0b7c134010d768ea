import type { Preview } from '../api/model';
import { switches } from './switches';

export const Favorites = switches({
  name: 'Favorites',
  write: (api, { key, isOn }, caller) => api.setFavorite(key, isOn, caller),
  remember(cache, { slug, favorited, favoritesCount }) {
    const update = <T extends Preview>(article: T): T =>
      article.slug === slug ? { ...article, favorited, favoritesCount } : article;
    cache.edit(['article', slug], update);
    cache.edit(['feed'], (feed) => ({ ...feed, articles: feed.articles.map(update) }));
    cache.refresh('feed');
  },
  apology: 'Your favorite was not saved',
});

type Favorite = Pick<Preview, 'favorited' | 'favoritesCount'>;

/** What to show: the server's word, with the user's wish laid over it. */
export function shownFavorite(
  { slug, favorited, favoritesCount }: Favorite & { slug: string },
  wanted: ReadonlyMap<string, boolean>,
): Favorite {
  const isOn = wanted.get(slug) ?? favorited;
  return { favorited: isOn, favoritesCount: favoritesCount - Number(favorited) + Number(isOn) };
}
