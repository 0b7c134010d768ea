import type { Immutable } from 'detent';
import type { Article, Comment, FeedPage, Preview, Profile } from '../api/model';
import type { Listing } from './input';
import { type Account, accountWithId, isSameName, type Post } from './tables';
import type { Remark, Tables } from './tables';

const MOST_TAGS = 50;

/** The tables in the API's shapes, as one person sees them. */
export function answersFor(tables: Immutable<Tables>, viewerId: number | undefined) {
  const viewer = tables.accounts.find(({ id }) => id === viewerId);
  const follows = (id: number) => viewer?.follows.includes(id) ?? false;
  const idOf = (name: string) =>
    tables.accounts.find((a) => isSameName(a.username, name))?.id ?? -1;

  const profile = ({ id, username, bio, image }: Immutable<Account>): Profile => ({
    username,
    bio,
    image,
    following: follows(id),
  });

  const byline = (row: Immutable<Post | Remark>) => ({
    createdAt: new Date(row.createdAt).toISOString(),
    updatedAt: new Date(row.updatedAt).toISOString(),
    author: profile(accountWithId(tables, row.author)),
  });

  const preview = (post: Immutable<Post>): Preview => ({
    slug: post.slug,
    title: post.title,
    description: post.description,
    tagList: [...post.tagList],
    favorited: post.favoritedBy.some((id) => id === viewerId),
    favoritesCount: post.favoritedBy.length,
    ...byline(post),
  });

  function list(
    { tag, author, favorited, limit, offset }: Listing,
    posts = tables.posts,
  ): FeedPage {
    const [authorId, fanId] = [author, favorited].map((name) => (name ? idOf(name) : undefined));
    const matches = posts.filter(
      (post) =>
        (!tag || post.tagList.includes(tag)) &&
        (authorId === undefined || post.author === authorId) &&
        (fanId === undefined || post.favoritedBy.includes(fanId)),
    );
    const page = matches.reverse().slice(offset, offset + limit);
    return { articles: page.map(preview), articlesCount: matches.length };
  }

  return {
    profile,
    list,
    feed: (listing: Listing) =>
      list(
        listing,
        tables.posts.filter((post) => follows(post.author)),
      ),
    article: (post: Immutable<Post>): Article => ({ ...preview(post), body: post.body }),
    comment: (row: Immutable<Remark>): Comment => ({ id: row.id, body: row.body, ...byline(row) }),
    /** The most used first, and of those the most recent. */
    tags(): string[] {
      const uses = new Map<string, number>();
      for (const tag of tables.posts.toReversed().flatMap((post) => post.tagList)) {
        uses.set(tag, (uses.get(tag) ?? 0) + 1);
      }
      return [...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!).slice(0, MOST_TAGS);
    },
  };
}
