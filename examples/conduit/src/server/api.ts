import type { Handle, Immutable, Store } from 'detent';
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { User } from '../api/model';
import { answersFor } from './answers';
import type { Database } from './database';
import * as input from './input';
import { hashPassword, isPassword } from './passwords';
import { Refusal, refuse } from './refusal';
import { type Account, accountNamed, accountWithId, isSameName, postAt } from './tables';
import type { Tables } from './tables';
import { accountIdIn, tokenFor } from './tokens';

type Env = { Variables: { token: string | undefined; viewer: number | undefined } };

const MOST_BYTES = 512 * 1024;

/** RealWorld's API. A read is a function of the store's state, and a write is one action. */
export function api(store: Store<typeof Database>): Hono<Env> {
  const { send } = store;
  const tables = () => store.state.tables;
  const answers = (c: Context<Env>, from = tables()) => answersFor(from, c.var.viewer);
  const viewer = (c: Context<Env>): number =>
    c.var.viewer ?? refuse(401, 'token', c.var.token ? 'is invalid' : 'is missing');

  /** Resolves once the change is on disk, with the tables as that action left them. */
  async function commit(change: () => Handle): Promise<Immutable<Tables>> {
    if (!store.state.isOpen) refuse(503, 'server', 'is stopping');
    const { finished } = change();
    const changed = tables();
    await finished;
    return store.state.diskFault ? refuse(503, 'server', 'could not save that') : changed;
  }

  async function asUser({ id, email, username, bio, image }: Immutable<Account>, token?: string) {
    token ??= await tokenFor(id, tables().signingKey);
    return { user: { email, token, username, bio, image } satisfies User };
  }

  const app = new Hono<Env>();

  app.use(
    bodyLimit({
      maxSize: MOST_BYTES,
      onError: () => refuse(413, 'body', `is too large (maximum is ${MOST_BYTES} bytes)`),
    }),
  );

  // Where signing in is optional, a bad token counts as none.
  app.use(async (c, next) => {
    const token = /^(?:Token|Bearer) +(\S+)$/i.exec(c.req.header('Authorization') ?? '')?.[1];
    c.set('token', token);
    c.set('viewer', token ? await accountIdIn(token, tables().signingKey) : undefined);
    c.header('Cache-Control', 'no-store');
    await next();
  });

  app.post('/users', async (c) => {
    const { password, ...identity } = await input.bodyOf(c, 'user', input.SignUp);
    const passwordHash = await hashPassword(password);
    const { accounts } = await commit(() => send.signedUp({ ...identity, passwordHash }));
    return c.json(await asUser(accounts.at(-1)!), 201);
  });

  app.post('/users/login', async (c) => {
    const { email, password } = await input.bodyOf(c, 'user', input.SignIn);
    const account = tables().accounts.find((each) => isSameName(each.email, email));
    const isRight = await isPassword(password, account?.passwordHash);
    return account && isRight
      ? c.json(await asUser(account))
      : refuse(401, 'credentials', 'invalid');
  });

  app.get('/user', async (c) =>
    c.json(await asUser(accountWithId(tables(), viewer(c)), c.var.token)),
  );

  app.put('/user', async (c) => {
    const by = viewer(c);
    const { password, ...rest } = await input.bodyOf(c, 'user', input.AccountEdit);
    const fields = { ...rest, ...(password && { passwordHash: await hashPassword(password) }) };
    const after = await commit(() => send.accountEdited({ by, fields }));
    return c.json(await asUser(accountWithId(after, by), c.var.token));
  });

  app.get('/profiles/:username', (c) =>
    c.json({ profile: answers(c).profile(accountNamed(tables(), c.req.param('username'))) }),
  );

  app.on(['POST', 'DELETE'], '/profiles/:username/follow', async (c) => {
    const follow = { by: viewer(c), ...c.req.param(), isOn: c.req.method === 'POST' };
    const after = await commit(() => send.followSet(follow));
    return c.json({ profile: answers(c, after).profile(accountNamed(after, follow.username)) });
  });

  app.get('/tags', (c) => c.json({ tags: answers(c).tags() }));

  app.get('/articles', (c) => c.json(answers(c).list(input.listingOf(c))));

  app.get('/articles/feed', (c) =>
    c.json(answersFor(tables(), viewer(c)).feed(input.listingOf(c))),
  );

  app.get('/articles/:slug', (c) =>
    c.json({ article: answers(c).article(postAt(tables(), c.req.param('slug'))) }),
  );

  app.post('/articles', async (c) => {
    const by = viewer(c);
    const draft = await input.bodyOf(c, 'article', input.NewArticle);
    const after = await commit(() => send.published({ by, draft }));
    return c.json({ article: answers(c, after).article(after.posts.at(-1)!) }, 201);
  });

  app.put('/articles/:slug', async (c) => {
    const [by, slug] = [viewer(c), c.req.param('slug')];
    const fields = await input.bodyOf(c, 'article', input.ArticleEdit);
    const after = await commit(() => send.postEdited({ by, slug, fields }));
    return c.json({ article: answers(c, after).article(postAt(after, slug)) });
  });

  app.delete('/articles/:slug', async (c) => {
    await commit(() => send.postDeleted({ by: viewer(c), ...c.req.param() }));
    return c.body(null, 204);
  });

  app.on(['POST', 'DELETE'], '/articles/:slug/favorite', async (c) => {
    const favorite = { by: viewer(c), ...c.req.param(), isOn: c.req.method === 'POST' };
    const after = await commit(() => send.favoriteSet(favorite));
    return c.json({ article: answers(c, after).article(postAt(after, favorite.slug)) });
  });

  app.get('/articles/:slug/comments', (c) =>
    c.json({ comments: postAt(tables(), c.req.param('slug')).comments.map(answers(c).comment) }),
  );

  app.post('/articles/:slug/comments', async (c) => {
    const [by, slug] = [viewer(c), c.req.param('slug')];
    const { body } = await input.bodyOf(c, 'comment', input.NewComment);
    const after = await commit(() => send.commented({ by, slug, body }));
    return c.json(
      { comment: answers(c, after).comment(postAt(after, slug).comments.at(-1)!) },
      201,
    );
  });

  app.delete('/articles/:slug/comments/:id', async (c) => {
    const { slug, id } = c.req.param();
    await commit(() => send.commentDeleted({ by: viewer(c), slug, id: Number(id) }));
    return c.body(null, 204);
  });

  app.all('*', () => refuse(404, 'path', 'not found'));

  app.onError((error, c) => {
    if (error instanceof Refusal) return c.json({ errors: error.errors }, error.status);
    console.error(error);
    return c.json({ errors: { server: ['failed'] } }, 500);
  });

  return app;
}
