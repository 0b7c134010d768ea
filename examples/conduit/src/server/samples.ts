import { slugOf } from './database';
import type { Account, Post, Tables } from './tables';

const DAY = 24 * 60 * 60 * 1000;
const [WRITER, EDITOR, DOE] = [1, 2, 3];

const accounts: Pick<Account, 'id' | 'username' | 'bio' | 'image'>[] = [
  {
    id: WRITER,
    username: 'sample-writer',
    bio: 'A sample account, with notes on how this app is built.',
    image: '/sample-writer.svg',
  },
  {
    id: EDITOR,
    username: 'sample-editor',
    bio: 'A sample account, with things to try here.',
    image: '/sample-editor.svg',
  },
  {
    id: DOE,
    username: 'johndoe',
    bio: 'A sample account, under the placeholder name that RealWorld’s tests look for.',
    image: null,
  },
];

type Sample = [author: number, tags: string, title: string, description: string, body: string];

/** The newest first. */
const articles: Sample[] = [
  [
    EDITOR,
    'samples markdown',
    'A short tour of this site',
    'Five things to try, and what Markdown looks like here.',
    `Everything on this site is a sample, and it all stays on your machine. Sign up with any address: no mail is sent.

## Things to try

1. Tap a heart, and open that article. It is already counted there.
2. Stop the server, and tap another. The heart fills, and then goes back.
3. Start an article, and press **Back**.
4. Open a second tab, and sign out in it.
5. Press *Save the action log* at the foot of the page, and replay the file.

## Markdown

> A quotation stands apart from the text around it.

A [link](/tag/samples) can lead within the site, and code keeps its shape:

\`\`\`ts
store.send.switched({ key: slug, isOn: true });
\`\`\``,
  ],
  [
    WRITER,
    'state races',
    'A wish laid over the truth',
    'How a heart fills at once, and empties again if the server says no.',
    `The cache holds only what the server has said. A tap goes into a small map of wishes, and each view lays that map over whatever it shows.

So a slow list cannot undo a tap, and there is no old copy to put back. To roll back is to forget the wish.`,
  ],
  [
    DOE,
    'samples',
    'Why a placeholder has a page',
    'This account exists so that there is always someone to follow.',
    'Follow this account, and its articles appear in your own feed. Nobody can sign in to a sample account, because none has a password.',
  ],
  [
    WRITER,
    'servers state',
    'On disk before it is answered',
    'The server is a store too, and each write is one action.',
    'A route sends one action and waits for its save. Only then does it answer, so a `kill -9` loses nothing that anyone was told had been done.',
  ],
  [
    WRITER,
    'races testing',
    'Every order that answers can come in',
    'A test that taps, waits and fails requests at random.',
    'The explorer holds each request, and lets them finish in many orders. After each run, the page must agree with the server. When it does not, the run is cut down to the few steps that matter.',
  ],
  [
    EDITOR,
    'markdown samples',
    'Text stays text',
    'What happens to <b>tags</b> in an article.',
    'HTML is shown as it was typed: <em>like this</em>. A link may lead to a web page or a mail address, and any other kind is left as plain words.',
  ],
  [
    WRITER,
    'sessions state',
    'One session, many readers',
    'Any page can read who is signed in, and only one feature writes it.',
    'The session is a shared feature. A query names it, and gets the token. When the server turns that token away, the session ends and its cached answers go with it.',
  ],
  [
    DOE,
    'samples',
    'A page for every list',
    'Tags, authors and page numbers are all in the address.',
    'Copy the address of any list and open it in another tab. It shows the same articles.',
  ],
  [
    WRITER,
    'testing',
    'A bug report that runs',
    'The last few hundred actions, with the secrets taken out.',
    'The page keeps a log of what happened. Passwords and tokens are blanked in it, and it replays with no server and no browser.',
  ],
  [
    EDITOR,
    'sessions samples',
    'Your draft waits for you',
    'What the editor does when a session ends in mid-sentence.',
    'You are asked to sign in again, and the editor then opens with what you had written. If someone else signs in, the draft is dropped.',
  ],
  [
    WRITER,
    'testing state',
    'Tests that miss nothing',
    'Each change of state must be spelled out, or the test fails.',
    'A test sends an action and says what it changed. It must also receive each action that an effect sends, so nothing happens unseen.',
  ],
  [
    DOE,
    'samples servers',
    'Starting again',
    'How to get these samples back.',
    'Stop the server and delete its data folder. The next start makes the samples anew.',
  ],
];

export function sampleTables(signingKey: string, now: number): Tables {
  let nextId = accounts.length + 1;
  const posts = articles.map(([author, tags, title, description, body], age): Post => {
    const times = { createdAt: now - (age + 1) * DAY, updatedAt: now - (age + 1) * DAY };
    const others = accounts.map(({ id }) => id).filter((id) => id !== author);
    const remark = 'A sample comment. Sign in to add your own.';
    return {
      slug: slugOf(title, nextId++),
      author,
      title,
      description,
      body,
      tagList: tags.split(' '),
      ...times,
      favoritedBy: others.slice(age % 3),
      comments: age < 2 ? [{ id: nextId++, author: others[0]!, body: remark, ...times }] : [],
    };
  });
  return {
    signingKey,
    nextId,
    accounts: accounts.map((account) => ({
      ...account,
      email: `${account.username}@sample.invalid`,
      passwordHash: null,
      follows: [],
    })),
    posts: posts.reverse(),
  };
}
