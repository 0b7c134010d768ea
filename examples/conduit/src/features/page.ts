import { feature, oneOf, type StateOf } from 'detent';
import { isForMembers, type Route } from '../routes';
import { ArticlePage } from './article-page';
import { Auth } from './auth';
import { Editor } from './editor';
import { Home, ProfilePage } from './feeds';
import type { SessionState } from './session';
import { Settings } from './settings';

const Empty = feature({ name: 'Empty', state: () => ({}) }).reduce({});

export const Page = oneOf({
  home: Home,
  profile: ProfilePage,
  article: ArticlePage,
  editor: Editor,
  settings: Settings,
  auth: Auth,
  /** A members' page, until the server has said who the user is. */
  waiting: Empty,
  unknown: Empty,
});

export type PageState = StateOf<typeof Page>;

export function pageAt(route: Route, user: SessionState['user']): PageState {
  if (isForMembers(route) && !user) return { case: 'waiting', state: {} };
  switch (route.page) {
    case 'feed': {
      const { feed } = route;
      return feed.kind === 'author' || feed.kind === 'favorited'
        ? { case: 'profile', state: ProfilePage.state(feed.name, feed) }
        : { case: 'home', state: Home.state(feed) };
    }
    case 'article':
      return { case: 'article', state: ArticlePage.state(route.slug) };
    case 'editor':
      return { case: 'editor', state: Editor.state(user!.username, route.slug) };
    case 'settings':
      return { case: 'settings', state: Settings.state(user!) };
    case 'login':
    case 'register':
      return { case: 'auth', state: Auth.state(route.page) };
    case 'unknown':
      return { case: 'unknown', state: {} };
  }
}
