import type { Store } from 'detent';
import { Alert, useCase, useFields, useScope, useSelector } from 'detent/react';
import { useEffect, useRef } from 'react';
import { type App, holdsWork } from '../features/app';
import type { Page } from '../features/page';
import { AppStore } from './app-store';
import { ArticleView } from './article-view';
import { AuthView } from './auth-view';
import { EditorView } from './editor-view';
import { Footer } from './footer';
import { HomeView } from './home-view';
import { Link } from './link';
import { Navbar } from './navbar';
import { loading } from './phases';
import { ProfileView } from './profile-view';
import { SettingsView } from './settings-view';
import { useTitle } from './title';
import { ToastsView } from './toasts-view';

export function AppView({ store, actionLog }: { store: Store<typeof App>; actionLog(): string }) {
  const main = useTopOfPage(useFields(store).url);
  useUnloadGuard(useSelector(store, holdsWork));
  return (
    <AppStore value={store}>
      <Navbar />
      <main ref={main} tabIndex={-1}>
        <PageView store={useScope(store, 'page')!} />
      </main>
      <Footer actionLog={actionLog} />
      <ToastsView store={store.scope('toasts')} />
      <Alert store={useScope(store, 'leaving')} />
    </AppStore>
  );
}

function PageView({ store }: { store: Store<typeof Page> }) {
  const page = useCase(store);
  switch (page.case) {
    case 'home':
      return <HomeView store={page.store} />;
    case 'profile':
      return <ProfileView store={page.store} />;
    case 'article':
      return <ArticleView store={page.store} />;
    case 'editor':
      return <EditorView store={page.store} />;
    case 'settings':
      return <SettingsView store={page.store} />;
    case 'auth':
      return <AuthView store={page.store} />;
    case 'waiting':
      return loading;
    case 'unknown':
      return <UnknownView />;
  }
}

function UnknownView() {
  useTitle('Not found');
  return (
    <div className="notice">
      <h1>There is no such page</h1>
      <Link href="/">Go to the articles</Link>
    </div>
  );
}

/** Does for a new page what a browser would: the eye and the keyboard start at its top. */
function useTopOfPage(url: string) {
  const main = useRef<HTMLElement>(null);
  const shown = useRef(url);
  useEffect(() => {
    if (shown.current === url) return;
    shown.current = url;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [url]);
  return main;
}

function useUnloadGuard(isOn: boolean): void {
  useEffect(() => {
    if (!isOn) return;
    const ask = (event: Event) => event.preventDefault();
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [isOn]);
}
