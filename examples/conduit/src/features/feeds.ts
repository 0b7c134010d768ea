import { feature } from 'detent';
import type { Feed } from '../api/model';
import { FeedQuery, ProfileQuery, TagsQuery } from './queries';

export const Home = feature({
  name: 'Home',
  state: (feed: Feed) => ({ feed: FeedQuery.state(feed), tags: TagsQuery.state() }),
  children: { feed: FeedQuery, tags: TagsQuery },
}).reduce({});

export const ProfilePage = feature({
  name: 'ProfilePage',
  state: (username: string, feed: Feed) => ({
    profile: ProfileQuery.state(username),
    feed: FeedQuery.state(feed),
  }),
  children: { profile: ProfileQuery, feed: FeedQuery },
}).reduce({});
