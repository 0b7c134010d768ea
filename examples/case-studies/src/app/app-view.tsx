import type { Store } from 'detent';
import { useCase, useStack } from 'detent/react';
import type { ReactElement } from 'react';
import { BookingView } from '../form/booking-view';
import { Link } from '../layout/link';
import { PageTitle } from '../layout/page-title';
import { StatePanel } from '../layout/state-panel';
import { RoomView } from '../room/room-view';
import { RowsView } from '../rows/rows-view';
import { SearchView } from '../search/search-view';
import { MagazineView } from '../session/magazine-view';
import { PantryView } from '../sheet/pantry-view';
import { BodyView } from '../stack/body-view';
import { SunView } from '../sun/sun-view';
import { TimerView } from '../timer/timer-view';
import { FolderView } from '../tree/folder-view';
import { NotepadView } from '../undo/notepad-view';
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
  const name = useCase(screen).case;
  return (
    <>
      <PageTitle>{studies[name].title}</PageTitle>
      <p className="lead">{studies[name].summary}</p>
      <div className="study">
        <div className="card">
          <ScreenView store={screen} />
        </div>
        {name === 'stack' ? (
          <StatePanel store={app} select={(state) => state.path} />
        ) : (
          <StatePanel store={screen} select={({ state }) => state} />
        )}
      </div>
    </>
  );
}

// With the return type spelled out, a case that has no view is a type error.
function ScreenView({ store }: { store: Store<typeof Screen> }): ReactElement {
  const screen = useCase(store);
  switch (screen.case) {
    case 'form':
      return <BookingView store={screen.store} />;
    case 'search':
      return <SearchView store={screen.store} />;
    case 'timer':
      return <TimerView store={screen.store} />;
    case 'sheet':
      return <PantryView store={screen.store} />;
    case 'stack':
      return <BodyView store={screen.store} />;
    case 'tree':
      return <FolderView store={screen.store} />;
    case 'rows':
      return <RowsView store={screen.store} />;
    case 'sun':
      return <SunView store={screen.store} />;
    case 'session':
      return <MagazineView store={screen.store} />;
    case 'room':
      return <RoomView store={screen.store} />;
    case 'undo':
      return <NotepadView store={screen.store} />;
  }
}
