// What the API accepts, and its words for what it does not.
import type { Context } from 'hono';
import { z } from 'zod';
import { Refusal, refuse } from './refusal';

const BLANK = "can't be blank";
const INVALID = 'is invalid';

const string = () => z.string({ error: ({ input }) => (input == null ? BLANK : INVALID) });
const tooLong = (max: number) => `is too long (maximum is ${max} characters)`;
const hasText = (value: string) => value.trim() !== '';

const text = (max: number) => string().refine(hasText, BLANK).max(max, tooLong(max));
const line = (max: number) => string().trim().min(1, BLANK).max(max, tooLong(max));
const clearable = (max: number) =>
  string()
    .trim()
    .max(max, tooLong(max))
    .nullable()
    .transform((value) => value || null);

// Names and tags go in URLs, where `.` and `..` mean something else and half a character cannot stand.
const name = (max: number) =>
  line(max).refine((value) => !/^\.\.?$|[\p{Cc}\p{Cs}]/u.test(value), INVALID);
const email = line(254).regex(/^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/, INVALID);
const password = string().min(1, BLANK).max(256, tooLong(256));
const newPassword = password.min(8, 'is too short (minimum is 8 characters)');

const tagList = z
  .array(name(40), INVALID)
  .max(20, 'is too long (maximum is 20 tags)')
  .transform((tags) => [...new Set(tags)]);
const article = { title: line(200), description: line(500), body: text(50_000) };

const fields = <Shape extends z.ZodRawShape>(shape: Shape) => z.object(shape, BLANK);

export const SignUp = fields({ username: name(40), email, password: newPassword });
export const SignIn = fields({ email, password });
export const AccountEdit = SignUp.extend({
  bio: clearable(1000),
  image: clearable(2000),
}).partial();
export const NewArticle = fields({ ...article, tagList: tagList.default([]) });
export const ArticleEdit = fields({ ...article, tagList }).partial();
export const NewComment = fields({ body: text(5000) });

const count = z
  .string()
  .regex(/^\d{1,9}$/, 'must be a whole number')
  .transform(Number);

const Listing = z.object({
  tag: z.string().optional(),
  author: z.string().optional(),
  favorited: z.string().optional(),
  limit: count
    .pipe(z.number().min(1, 'must be at least 1').max(100, 'must be at most 100'))
    .default(20),
  offset: count.default(0),
});
export type Listing = z.infer<typeof Listing>;

function check<T>(schema: z.ZodType<T>, value: unknown, whole: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const errors: Record<string, string[]> = {};
  for (const { path, message } of result.error.issues)
    errors[String(path[0] ?? whole)] ??= [message];
  throw new Refusal(422, errors);
}

/** Reads a body such as `{ "user": { ... } }`. */
export async function bodyOf<T>(c: Context, key: string, schema: z.ZodType<T>): Promise<T> {
  const json: unknown = await c.req.json().catch(() => refuse(422, 'body', 'is not valid JSON'));
  return check(schema, Object(json)[key], key);
}

export const listingOf = (c: Context): Listing => check(Listing, c.req.query(), 'query');
