import { findById, type Store } from 'detent';
import { Alert, Modal, useFields, useScope, useSelector } from 'detent/react';
import type { StandupDetail } from '../features/standup-detail';
import { turnStart } from '../model/standup';
import { meetingUrl } from '../routes';
import { FormView } from './form-view';
import { Link, Page } from './page';
import { clockFace, counted, dayAndTime, initial } from './wording';

export function DetailView({
  store,
  onBack,
}: {
  store: Store<typeof StandupDetail>;
  onBack(): void;
}) {
  const { standupId } = useFields(store);
  const standup = useSelector(store.scope('standups'), ({ all }) => findById(all, standupId));
  const form = useScope(store, 'destination', 'edit');
  const confirm = useScope(store, 'destination', 'confirm');
  if (!standup) return null;

  return (
    <Page
      title={standup.title}
      subtitle={`${counted(standup.minutes, 'minute')} · ${clockFace(turnStart(standup, 1))} each`}
      theme={standup.theme}
      back={
        <Link className="back" href="/" onFollow={onBack}>
          Standups
        </Link>
      }
      action={<button onClick={store.send.editTapped}>Edit</button>}
    >
      <button className="primary large" onClick={store.send.startTapped}>
        Start meeting
      </button>

      <section>
        <h2>Attendees</h2>
        <ul className="chips">
          {standup.attendees.map(({ id, name }) => (
            <li key={id}>
              <span className="face" aria-hidden>
                {initial(name)}
              </span>
              {name}
            </li>
          ))}
        </ul>
      </section>

      <section>
        <h2>Past meetings</h2>
        {standup.meetings.length === 0 ? (
          <p className="card empty quiet">No meetings yet.</p>
        ) : (
          <ul className="card meetings">
            {standup.meetings.map(({ id, date, seconds }) => (
              <li key={id}>
                <Link
                  className="spread"
                  href={meetingUrl(standup.id, id)}
                  onFollow={() => store.send.meetingTapped(id)}
                >
                  <span>{dayAndTime(date)}</span>
                  <span className="quiet">{clockFace(seconds)}</span>
                </Link>
              </li>
            ))}
          </ul>
        )}
      </section>

      <button className="link" data-role="destructive" onClick={store.send.deleteTapped}>
        Delete standup
      </button>

      <Modal store={form} className="sheet" aria-label="Edit standup">
        {(form) => <FormView store={form} heading="Edit standup" />}
      </Modal>
      <Alert store={confirm} className="alert" />
    </Page>
  );
}
