// What RealWorld's API sends. The page checks each answer against these, and the server is typed by them.
import { z } from 'zod';

// Otherwise zod tries `new Function`, which the page's Content-Security-Policy forbids.
z.config({ jitless: true });

const person = { username: z.string(), bio: z.string().nullable(), image: z.string().nullable() };
const dates = { createdAt: z.string(), updatedAt: z.string() };

export const User = z.object({ ...person, email: z.string(), token: z.string() });
export type User = z.infer<typeof User>;

export type UserEdit = Record<'username' | 'email' | 'bio' | 'image', string> & {
  password?: string;
};

export const Profile = z.object({ ...person, following: z.boolean() });
export type Profile = z.infer<typeof Profile>;

export const Preview = z.object({
  slug: z.string(),
  title: z.string(),
  description: z.string(),
  tagList: z.array(z.string()),
  ...dates,
  favorited: z.boolean(),
  favoritesCount: z.number(),
  author: Profile,
});
export type Preview = z.infer<typeof Preview>;

export const Article = Preview.extend({ body: z.string() });
export type Article = z.infer<typeof Article>;

export const FeedPage = z.object({ articles: z.array(Preview), articlesCount: z.number() });
export type FeedPage = z.infer<typeof FeedPage>;

export const Comment = z.object({ id: z.number(), body: z.string(), ...dates, author: Profile });
export type Comment = z.infer<typeof Comment>;

export const ErrorBody = z.object({ errors: z.record(z.string(), z.array(z.string())) });

/** The part of an article that its author writes. */
export type Draft = Pick<Article, 'title' | 'description' | 'body' | 'tagList'>;

/** One page, counted from 1, of a list of articles. */
export type Feed = { page: number } & (
  | { kind: 'global' }
  | { kind: 'following' }
  | { kind: 'tag' | 'author' | 'favorited'; name: string }
);

export const PAGE_SIZE = 10;
