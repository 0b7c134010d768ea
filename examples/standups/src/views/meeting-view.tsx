import { findById, type Store } from 'detent';
import { useFields, useSelector } from 'detent/react';
import type { PastMeeting } from '../features/past-meeting';
import { standupUrl } from '../routes';
import { Link, Page } from './page';
import { Transcript } from './transcript';
import { clockFace, dayAndTime } from './wording';

export function MeetingView({
  store,
  onBack,
}: {
  store: Store<typeof PastMeeting>;
  onBack(): void;
}) {
  const { standupId, meetingId } = useFields(store);
  const standup = useSelector(store.scope('standups'), ({ all }) => findById(all, standupId));
  const meeting = standup && findById(standup.meetings, meetingId);
  if (!meeting) return null;

  return (
    <Page
      title={dayAndTime(meeting.date)}
      subtitle={`Lasted ${clockFace(meeting.seconds)}`}
      theme={standup.theme}
      back={
        <Link className="back" href={standupUrl(standup.id)} onFollow={onBack}>
          {standup.title}
        </Link>
      }
    >
      <section>
        <h2>Transcript</h2>
        {meeting.transcript.length === 0 ? (
          <p className="card empty quiet">Nothing was transcribed.</p>
        ) : (
          <div className="card padded">
            <Transcript lines={meeting.transcript} />
          </div>
        )}
      </section>
    </Page>
  );
}
