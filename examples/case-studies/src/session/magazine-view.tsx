import type { Store } from 'detent';
import { useEach, useFields } from 'detent/react';
import type { Article, Magazine } from './magazine';
import type { Session } from './session';
import type { Toast } from './toasts';

export function MagazineView({ store }: { store: Store<typeof Magazine> }) {
  const articles = useEach(store, 'articles');
  const toasts = useEach(store.scope('toasts'), 'showing');
  return (
    <div className="column">
      <SessionBar store={store.scope('session')} />
      <ul className="list">
        {articles.map((article) => (
          <ArticleRow key={article.id} store={article} />
        ))}
      </ul>
      <section className="toasts" aria-label="Notifications" aria-live="polite">
        {toasts.map((toast) => (
          <ToastView key={toast.id} store={toast} />
        ))}
      </section>
    </div>
  );
}

function SessionBar({ store }: { store: Store<typeof Session> }) {
  const { user } = useFields(store);
  return (
    <div className="spread">
      <h2>{user ? `${user}’s reading list` : 'Reading list'}</h2>
      <button
        className={user ? undefined : 'primary'}
        onClick={() => (user ? store.send.signedOut() : store.send.signedIn('Ada'))}
      >
        {user ? 'Sign out' : 'Sign in as Ada'}
      </button>
    </div>
  );
}

function ArticleRow({ store }: { store: Store<typeof Article> }) {
  const { title, isSaved } = useFields(store);
  const { user } = useFields(store.scope('session'));
  return (
    <li>
      <span className={user ? 'grow' : 'grow muted'}>{title}</span>
      <button
        className="quiet"
        aria-label={`Save ${title}`}
        aria-pressed={isSaved}
        onClick={store.send.saveTapped}
      >
        {isSaved ? '★ Saved' : '☆ Save'}
      </button>
    </li>
  );
}

function ToastView({ store }: { store: Store<typeof Toast> }) {
  const { text } = useFields(store);
  const hold = (isHeld: boolean) => () => store.send.set({ isHeld });
  return (
    <p
      className="toast"
      onPointerEnter={hold(true)}
      onPointerLeave={hold(false)}
      onFocus={hold(true)}
      onBlur={hold(false)}
    >
      <span className="grow">{text}</span>
      <button className="quiet" aria-label="Close" onClick={store.send.closeTapped}>
        ×
      </button>
    </p>
  );
}
