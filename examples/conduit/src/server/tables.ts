import type { Immutable } from 'detent';
import { z } from 'zod';
import { refuse } from './refusal';

const id = z.number().int();
const times = { createdAt: z.number(), updatedAt: z.number() };

const Account = z.object({
  id,
  username: z.string(),
  email: z.string(),
  /** A sample account has none, so nobody can sign in to it. */
  passwordHash: z.string().nullable(),
  bio: z.string().nullable(),
  image: z.string().nullable(),
  follows: z.array(id),
});
export type Account = z.infer<typeof Account>;

const Remark = z.object({ id, author: id, body: z.string(), ...times });
export type Remark = z.infer<typeof Remark>;

const Post = z.object({
  slug: z.string(),
  author: id,
  title: z.string(),
  description: z.string(),
  body: z.string(),
  tagList: z.array(z.string()),
  ...times,
  favoritedBy: z.array(id),
  comments: z.array(Remark),
});
export type Post = z.infer<typeof Post>;

/** All that the server keeps. Rows are in the order in which they were made. */
export const Tables = z.object({
  signingKey: z.string(),
  nextId: id,
  accounts: z.array(Account),
  posts: z.array(Post),
});
export type Tables = z.infer<typeof Tables>;

export const isSameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

type Rows = Immutable<Tables>;

// Generic, so that each serves a handler's draft and a route's snapshot alike.

export function accountWithId<T extends Rows>(tables: T, id: number): T['accounts'][number] {
  return tables.accounts.find((account) => account.id === id) ?? refuse(401, 'token', 'is invalid');
}

export function accountNamed<T extends Rows>(tables: T, name: string): T['accounts'][number] {
  const account = tables.accounts.find(({ username }) => isSameName(username, name));
  return account ?? refuse(404, 'profile', 'not found');
}

export function postAt<T extends Rows>(tables: T, slug: string): T['posts'][number] {
  return tables.posts.find((post) => post.slug === slug) ?? refuse(404, 'article', 'not found');
}
