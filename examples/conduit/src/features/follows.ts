import { switches } from './switches';

export const Follows = switches({
  name: 'Follows',
  write: (api, { key, isOn }, caller) => api.setFollowing(key, isOn, caller),
  remember(cache, author) {
    cache.edit(['profile', author.username], () => author);
    cache.edit(['article'], (article) =>
      article.author.username === author.username ? { ...article, author } : article,
    );
    cache.refresh();
  },
  apology: 'Your follow was not saved',
});
