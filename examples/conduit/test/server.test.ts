import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { draft } from './fixtures/data';
import { credentials, newFolder, startServer } from './fixtures/server-process';

let server, owner, other;

const call = (...args) => server.call(...args);
const publish = async (fields = {}) =>
  (await call('POST /articles', { article: { ...draft, ...fields } }, owner)).article;
const errors = (status, field, fault) => ({ status, errors: { [field]: [fault] } });
const savedText = () => readFileSync(join(server.folder, 'conduit.json'), 'utf8');

beforeAll(async () => {
  server = await startServer();
  [owner, other] = [await server.signUp('owner'), await server.signUp('other')];
});

afterAll(() => server.stop());

describe('accounts', () => {
  it('keeps a salted hash and no password, and signs in only with the right one', async () => {
    const user = credentials('owner');
    expect(savedText()).not.toContain(user.password);
    expect(new Set(savedText().match(/scrypt:[^"]+/g)).size).toBe(2);
    expect((await call('POST /users/login', { user })).user).toEqual({
      username: 'owner',
      email: user.email,
      bio: null,
      image: null,
      token: expect.any(String),
    });
    for (const wrong of [{ ...user, password: 'another one' }, credentials('sample-writer')]) {
      expect(await call('POST /users/login', { user: wrong })).toEqual(
        errors(401, 'credentials', 'invalid'),
      );
    }
  });

  it('gives a name to one of two who ask at once, whatever its case', async () => {
    const answers = await Promise.all(
      ['twin', 'TWIN'].map((name) => call('POST /users', { user: credentials(name) })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
  });

  it('changes only the fields that are given, and none if one is taken', async () => {
    const edit = (user) => call('PUT /user', { user }, other);
    expect((await edit({ bio: 'Hello', image: '', id: 1 })).user).toMatchObject({
      username: 'other',
      bio: 'Hello',
      image: null,
    });
    expect(await edit({ bio: 'Lost', username: 'owner' })).toEqual(
      errors(409, 'username', 'has already been taken'),
    );
    expect((await call('GET /profiles/other')).profile.bio).toBe('Hello');
  });

  it('refuses a missing or altered token, except where none is needed', async () => {
    const [header, , signature] = other.split('.');
    const altered = [header, owner.split('.')[1], signature].join('.');
    expect(await call('GET /user')).toEqual(errors(401, 'token', 'is missing'));
    expect(await call('GET /user', undefined, altered)).toEqual(errors(401, 'token', 'is invalid'));
    expect((await call('GET /tags', undefined, altered)).tags).toContain('samples');
  });
});

describe('articles', () => {
  it('lets only their authors edit or delete an article and a comment', async () => {
    const { slug } = await publish();
    const path = `/articles/${slug}`;
    const { comment } = await call(`POST ${path}/comments`, { comment: { body: 'Hm' } }, other);
    const edit = { article: { title: 'New' } };
    const deleteComment = (token) =>
      call(`DELETE ${path}/comments/${comment.id}`, undefined, token);

    expect(await call(`PUT ${path}`, edit, other)).toEqual(errors(403, 'article', 'forbidden'));
    expect(await call(`DELETE ${path}`, undefined, other)).toEqual(
      errors(403, 'article', 'forbidden'),
    );
    expect(await deleteComment(owner)).toEqual(errors(403, 'comment', 'forbidden'));
    expect((await call(`GET ${path}/comments`)).comments).toEqual([comment]);

    expect((await call(`PUT ${path}`, edit, owner)).article).toMatchObject({
      ...draft,
      slug,
      title: 'New',
    });
    expect(await deleteComment(other)).toEqual({ status: 204 });
    expect(await deleteComment(other)).toEqual(errors(404, 'comment', 'not found'));
    expect(await call(`DELETE ${path}`, undefined, owner)).toEqual({ status: 204 });
    expect(await call(`GET ${path}`)).toEqual(errors(404, 'article', 'not found'));
  });

  it('lists the newest first, by tag, author, favourite and follow, a page at a time', async () => {
    const first = await publish({ title: 'Crème brûlée', tagList: ['list', 'list'] });
    const second = await publish({ title: '日本語', tagList: ['list'] });
    expect([first.slug, second.slug].join()).toMatch(/^creme-brulee-\d+,article-\d+$/);
    for (const _twice of [1, 2])
      await call(`POST /articles/${first.slug}/favorite`, undefined, other);
    const list = async (path) => {
      const { articles, articlesCount } = await call(`GET /articles${path}`, undefined, other);
      return [articlesCount, ...articles.map(({ slug }) => slug)];
    };

    expect(await list('?tag=list')).toEqual([2, second.slug, first.slug]);
    expect(await list('?tag=list&author=owner&limit=1&offset=1')).toEqual([2, first.slug]);
    expect(await list('?author=nobody')).toEqual([0]);
    expect(await list('/feed?tag=list')).toEqual([0]);
    await call('POST /profiles/owner/follow', undefined, other);
    expect(await list('/feed?tag=list')).toEqual([2, second.slug, first.slug]);

    const { body: _body, ...preview } = first;
    expect((await call('GET /articles?favorited=other', undefined, other)).articles).toEqual([
      {
        ...preview,
        tagList: ['list'],
        favorited: true,
        favoritesCount: 1,
        author: { ...first.author, following: true },
      },
    ]);
  });
});

it.each([
  ['POST /users', { user: { ...credentials('x'), email: 'x@' } }, 422, 'email', 'is invalid'],
  ['POST /users', { user: { ...credentials('x'), username: '..' } }, 422, 'username', 'is invalid'],
  [
    'POST /users',
    { user: { ...credentials('x'), password: '' } },
    422,
    'password',
    "can't be blank",
  ],
  ['POST /users', null, 422, 'user', "can't be blank"],
  ['POST /users', '{"user":', 422, 'body', 'is not valid JSON'],
  ['PUT /user', { user: { email: null } }, 422, 'email', "can't be blank"],
  [
    'PUT /user',
    { user: { password: 'short' } },
    422,
    'password',
    'is too short (minimum is 8 characters)',
  ],
  ['POST /articles', { article: { ...draft, title: ' ' } }, 422, 'title', "can't be blank"],
  ['POST /articles', { article: { ...draft, body: 7 } }, 422, 'body', 'is invalid'],
  ['POST /articles', { article: { ...draft, tagList: null } }, 422, 'tagList', 'is invalid'],
  [
    'POST /articles',
    { article: { ...draft, title: 'x'.repeat(201) } },
    422,
    'title',
    'is too long (maximum is 200 characters)',
  ],
  ['GET /articles?offset=-1', undefined, 422, 'offset', 'must be a whole number'],
  ['GET /profiles/__proto__', undefined, 404, 'profile', 'not found'],
  ['POST /profiles/owner/follow', undefined, 422, 'profile', 'is your own'],
  ['GET /nothing', undefined, 404, 'path', 'not found'],
  ['POST /articles', 'x'.repeat(600_000), 413, 'body', 'is too large (maximum is 524288 bytes)'],
])('answers bad input to %s in the API’s words (%#)', async (route, body, ...answer) => {
  expect(await call(route, body, owner)).toEqual(errors(...answer));
});

describe('the data folder', () => {
  it('is refused to a second server', async () => {
    const second = await startServer(server.folder);
    expect(await second.stop()).toEqual({ code: 1, stderr: expect.stringContaining('is using') });
  });

  it('holds, after a kill -9 in a burst of writes, all that was answered as done', async () => {
    const done = [];
    async function writeUntilKilled() {
      for (;;) {
        done.push((await publish({ tagList: ['burst'] })).slug);
        if (done.length === 30) void server.stop('SIGKILL');
      }
    }
    await Promise.allSettled(Array.from({ length: 6 }, writeUntilKilled));
    expect(await server.ended).toEqual({ code: null, stderr: '' });

    server = await startServer(server.folder);
    const { articles } = await call('GET /articles?tag=burst&limit=100');
    expect(done.length).toBeGreaterThanOrEqual(30);
    expect(articles.map(({ slug }) => slug)).toEqual(expect.arrayContaining(done));
    expect((await call('GET /user', undefined, owner)).user.username).toBe('owner');
  });

  it('stops the server, with a 503, when a write does not reach it', async () => {
    const file = join(server.folder, 'conduit.json');
    rmSync(file);
    mkdirSync(join(file, 'in-the-way'), { recursive: true });
    expect(await call('POST /articles', { article: draft }, owner)).toEqual(
      errors(503, 'server', 'could not save that'),
    );
    expect(await server.ended).toEqual({
      code: 1,
      stderr: expect.stringContaining('conduit.json'),
    });
  });

  it('is left as it is when it is damaged', async () => {
    const folder = newFolder();
    writeFileSync(join(folder, 'conduit.json'), '{"detent":');
    const damaged = await startServer(folder);
    onTestFinished(() => damaged.stop());
    expect(await damaged.ended).toEqual({ code: 1, stderr: expect.stringContaining('damaged') });
    expect(readFileSync(join(folder, 'conduit.json'), 'utf8')).toBe('{"detent":');
  });
});
