import { action, Clock, Effect, feature, payload, stored } from 'detent';
import type { Draft } from '../api/model';
import { Refusal, refuse } from './refusal';
import { type Account, accountNamed, accountWithId, isSameName, postAt, Tables } from './tables';

// With no debounce, an action's `finished` means that the file has been synced.
export const SavedTables = stored('conduit', { schema: Tables });

type Identity = Pick<Account, 'username' | 'email'>;

/** `by` is the id of the account that asks. */
type By<T> = T & { by: number };

/** The server's data and its rules. A handler that refuses throws, and so changes nothing. */
export const Database = feature({
  name: 'Database',
  state: (tables: Tables) => ({ tables, isOpen: true, diskFault: null as string | null }),
  actions: {
    signedUp: payload<Identity & { passwordHash: string }>(),
    accountEdited: payload<By<{ fields: Partial<Omit<Account, 'id' | 'follows'>> }>>(),
    followSet: payload<By<{ username: string; isOn: boolean }>>(),
    published: payload<By<{ draft: Draft }>>(),
    postEdited: payload<By<{ slug: string; fields: Partial<Draft> }>>(),
    postDeleted: payload<By<{ slug: string }>>(),
    favoriteSet: payload<By<{ slug: string; isOn: boolean }>>(),
    commented: payload<By<{ slug: string; body: string }>>(),
    commentDeleted: payload<By<{ slug: string; id: number }>>(),
    stopRequested: action(),
  },
  internal: { saveFailed: payload<string>() },
})
  .reduce({
    signedUp({ tables }, fields) {
      checkIsFree(tables.accounts, fields);
      tables.accounts.push({ id: tables.nextId++, ...fields, bio: null, image: null, follows: [] });
    },
    accountEdited({ tables }, { by, fields }) {
      const account = Object.assign(accountWithId(tables, by), fields);
      checkIsFree(
        tables.accounts.filter(({ id }) => id !== by),
        account,
      );
    },
    followSet({ tables }, { by, username, isOn }) {
      const { id } = accountNamed(tables, username);
      if (id === by) refuse(422, 'profile', 'is your own');
      setMember(accountWithId(tables, by).follows, id, isOn);
    },
    published({ tables }, { by, draft }, { deps }) {
      const now = deps.get(Clock).now();
      tables.posts.push({
        slug: slugOf(draft.title, tables.nextId++),
        author: by,
        ...draft,
        createdAt: now,
        updatedAt: now,
        favoritedBy: [],
        comments: [],
      });
    },
    postEdited({ tables }, { by, slug, fields }, { deps }) {
      Object.assign(ownPost(tables, slug, by), fields, { updatedAt: deps.get(Clock).now() });
    },
    postDeleted({ tables }, { by, slug }) {
      tables.posts.splice(tables.posts.indexOf(ownPost(tables, slug, by)), 1);
    },
    favoriteSet({ tables }, { by, slug, isOn }) {
      setMember(postAt(tables, slug).favoritedBy, by, isOn);
    },
    commented({ tables }, { by, slug, body }, { deps }) {
      const now = deps.get(Clock).now();
      const comment = { id: tables.nextId++, author: by, body, createdAt: now, updatedAt: now };
      postAt(tables, slug).comments.push(comment);
    },
    commentDeleted({ tables }, { by, slug, id }) {
      const { comments } = postAt(tables, slug);
      const comment =
        comments.find((each) => each.id === id) ?? refuse(404, 'comment', 'not found');
      if (comment.author !== by) refuse(403, 'comment', 'forbidden');
      comments.splice(comments.indexOf(comment), 1);
    },
    stopRequested(state) {
      state.isOpen = false;
    },
    // Memory is now ahead of the disk, and to go on would be to serve what a restart would lose.
    saveFailed(state, message) {
      state.isOpen = false;
      state.diskFault = message;
      return Effect.dismiss();
    },
  })
  .onChange(
    (state) => state.tables,
    (_, tables, { actions }) =>
      SavedTables.save(tables, {
        catch: (error, { send }) => send(actions.saveFailed(error.message)),
      }),
  );

/** The number keeps slugs apart. A slug stays when its title changes, so links go on working. */
export function slugOf(title: string, number: number): string {
  const words = title
    .normalize('NFKD')
    .replace(/\p{M}|['’]/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return `${words?.slice(0, 10).join('-') ?? 'article'}-${number}`;
}

function checkIsFree(others: readonly Identity[], identity: Identity): void {
  const taken = (['username', 'email'] as const).filter((field) =>
    others.some((other) => isSameName(other[field], identity[field])),
  );
  if (!taken.length) return;
  throw new Refusal(
    409,
    Object.fromEntries(taken.map((field) => [field, ['has already been taken']])),
  );
}

function ownPost(tables: Tables, slug: string, by: number) {
  const post = postAt(tables, slug);
  return post.author === by ? post : refuse(403, 'article', 'forbidden');
}

function setMember(ids: number[], id: number, isIn: boolean): void {
  if (isIn && !ids.includes(id)) ids.push(id);
  if (!isIn && ids.includes(id)) ids.splice(ids.indexOf(id), 1);
}
