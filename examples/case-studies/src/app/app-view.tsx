import type { Store } from 'detent';
import { useSelector, useStack } from 'detent/react';
import type { ReactNode } from 'react';
import { BookingView } from '../form/booking-view';
import { Link } from '../layout/link';
import { PageTitle } from '../layout/page-title';
import { StatePanel } from '../layout/state-panel';
import { RowsView } from '../rows/rows-view';
import { SearchView } from '../search/search-view';
import { PantryView } from '../sheet/pantry-view';
import { BodyView } from '../stack/body-view';
import { SunView } from '../sun/sun-view';
import { TimerView } from '../timer/timer-view';
import { FolderView } from '../tree/folder-view';
import type { App, Screen } from './app';
import { studies, studyNames } from './studies';

export function AppView({ store }: { store: Store<typeof App> }) {
  const top = useStack(store, 'path').at(-1);
  return (
    <>
      <header className="masthead">
        <Link href="/" onFollow={store.send.homeTapped}>
          <span aria-hidden>{top ? '←' : '◆'}</span> Detent case studies
        </Link>
      </header>
      <main>{top ? <Study key={top.id} app={store} screen={top} /> : <Index store={store} />}</main>
    </>
  );
}

function Index({ store }: { store: Store<typeof App> }) {
  return (
    <>
      <PageTitle>Case studies</PageTitle>
      <p className="lead">One idea to a page: a feature, its view, and the state as it changes.</p>
      <ul className="index">
        {studyNames.map((name) => (
          <li key={name}>
            <Link className="card" href={`/${name}`} onFollow={() => store.send.studyTapped(name)}>
              <strong>{studies[name].title}</strong>
              <span className="muted">{studies[name].summary}</span>
            </Link>
          </li>
        ))}
      </ul>
    </>
  );
}

function Study({ app, screen }: { app: Store<typeof App>; screen: Store<typeof Screen> }) {
  const name = useSelector(screen, (state) => state.case);
  return (
    <>
      <PageTitle>{studies[name].title}</PageTitle>
      <p className="lead">{studies[name].summary}</p>
      <div className="study">
        <div className="card">{viewOf(screen)}</div>
        {name === 'stack' ? (
          <StatePanel store={app} select={(state) => state.path} />
        ) : (
          <StatePanel store={screen} select={({ state }) => state} />
        )}
      </div>
    </>
  );
}

/** Only one of a screen's cases has a store. */
function viewOf(screen: Store<typeof Screen>): ReactNode {
  const show = <F,>(store: Store<F> | null, View: (props: { store: Store<F> }) => ReactNode) =>
    store && <View store={store} />;
  return (
    show(screen.scope('form'), BookingView) ??
    show(screen.scope('search'), SearchView) ??
    show(screen.scope('timer'), TimerView) ??
    show(screen.scope('sheet'), PantryView) ??
    show(screen.scope('stack'), BodyView) ??
    show(screen.scope('tree'), FolderView) ??
    show(screen.scope('rows'), RowsView) ??
    show(screen.scope('sun'), SunView)
  );
}
