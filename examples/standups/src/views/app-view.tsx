import type { Store } from 'detent';
import { Alert, useScope, useStack } from 'detent/react';
import type { App, Screen } from '../features/app';
import { BugReport } from './bug-report';
import { DetailView } from './detail-view';
import { ListView } from './list-view';
import { MeetingView } from './meeting-view';
import { RecordingView } from './recording-view';

export function AppView({ store, actionLog }: { store: Store<typeof App>; actionLog(): string }) {
  const top = useStack(store, 'path').at(-1);

  return (
    <>
      {top ? (
        <ScreenView
          key={top.id}
          store={top}
          onBack={() => store.scope('path').send.popFrom(top.id)}
        />
      ) : (
        <ListView store={store.scope('list')} />
      )}
      <BugReport actionLog={actionLog} />
      <Alert store={useScope(store, 'alert')} className="alert" />
    </>
  );
}

function ScreenView({ store, onBack }: { store: Store<typeof Screen>; onBack(): void }) {
  const detail = useScope(store, 'detail');
  const meeting = useScope(store, 'meeting');
  const recording = useScope(store, 'recording');
  return (
    <>
      {detail && <DetailView store={detail} onBack={onBack} />}
      {meeting && <MeetingView store={meeting} onBack={onBack} />}
      {recording && <RecordingView store={recording} />}
    </>
  );
}
