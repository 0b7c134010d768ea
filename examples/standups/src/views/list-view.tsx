import type { Store } from 'detent';
import { Modal, useFields, useScope } from 'detent/react';
import type { StandupsList } from '../features/standups-list';
import { standupUrl } from '../routes';
import { FormView } from './form-view';
import { Link, Page } from './page';
import { counted, initial } from './wording';

const MOST_FACES = 3;

export function ListView({ store }: { store: Store<typeof StandupsList> }) {
  const { all: standups } = useFields(store.scope('standups'));

  return (
    <Page
      title="Standups"
      subtitle="Everyone gets a turn."
      action={
        <button className="primary" onClick={store.send.addTapped}>
          New standup
        </button>
      }
    >
      {standups.length === 0 && (
        <section className="card empty">
          <h2>No standups yet</h2>
          <p className="quiet">Make one for your team, or look around with made-up ones.</p>
          <button onClick={store.send.samplesTapped}>Add sample standups</button>
        </section>
      )}

      <ul className="standups">
        {standups.map(({ id, title, theme, minutes, attendees }) => (
          <li key={id} data-theme={theme}>
            <Link
              className="card"
              href={standupUrl(id)}
              onFollow={() => store.send.standupTapped(id)}
            >
              <span>
                <strong>{title}</strong>
                <span className="quiet">
                  {counted(minutes, 'minute')} · {counted(attendees.length, 'attendee')}
                </span>
              </span>
              <span className="faces" aria-hidden>
                {attendees.slice(0, MOST_FACES).map(({ id, name }) => (
                  <span key={id} className="face">
                    {initial(name)}
                  </span>
                ))}
                {attendees.length > MOST_FACES && (
                  <span className="face">+{attendees.length - MOST_FACES}</span>
                )}
              </span>
            </Link>
          </li>
        ))}
      </ul>

      <Modal store={useScope(store, 'form')} className="sheet" aria-label="New standup">
        {(form) => <FormView store={form} heading="New standup" />}
      </Modal>
    </Page>
  );
}
