import { Uuid } from 'detent';
import { incrementingUuid } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { StandupForm } from '../src/features/standup-form';
import { details, uuid } from './fixtures/standups';

const { actions } = StandupForm;

const formFor = (standup = details) =>
  testStore(StandupForm, {
    state: StandupForm.state(standup),
    dependencies: (d) => d.set(Uuid, incrementingUuid()),
  });

describe('the standup form', () => {
  it('adds an attendee, and moves the focus there', async () => {
    const store = formFor();
    await store.send(actions.addAttendeeTapped(), (s) => {
      s.attendees.push({ id: uuid(0), name: '' });
      s.focus = `attendee:${uuid(0)}`;
    });
    await store.send(actions.attendeeRenamed({ id: uuid(0), name: 'Di' }), (s) => {
      s.attendees[3] = { id: uuid(0), name: 'Di' };
    });
  });

  it('gives the focus to a removed attendee’s neighbour, and never removes the last', async () => {
    const store = formFor();
    await store.send(actions.removeAttendeeTapped('bo'), (s) => {
      s.attendees.splice(1, 1);
      s.focus = 'attendee:cy';
    });
    await store.send(actions.removeAttendeeTapped('cy'), (s) => {
      s.attendees.pop();
      s.focus = 'attendee:ada';
    });
    // With no closure, the test fails if anything changes.
    await store.send(actions.removeAttendeeTapped('ada'));
  });

  it('hands over the edited standup, trimmed and without blank attendees', async () => {
    const store = formFor({
      ...details,
      attendees: [
        { id: 'ada', name: ' Ada ' },
        { id: 'bo', name: ' ' },
      ],
    });
    await store.send(actions.set({ title: ' Mobile ', minutes: 15, theme: 'moss' }), (s) => {
      s.title = ' Mobile ';
      s.minutes = 15;
      s.theme = 'moss';
    });
    await store.send(actions.saveTapped());
    await store.receive(
      actions.saved({
        id: 'web',
        title: 'Mobile',
        minutes: 15,
        theme: 'moss',
        attendees: [{ id: 'ada', name: 'Ada' }],
      }),
    );
  });

  it('points at what is missing instead of saving', async () => {
    const store = formFor({ ...details, title: ' ', attendees: [{ id: 'ada', name: '' }] });
    await store.send(actions.set({ focus: null }), (s) => {
      s.focus = null;
    });
    await store.send(actions.saveTapped(), (s) => {
      s.showsMistakes = true;
      s.focus = 'title';
    });
    await store.send(actions.set({ title: 'Web' }), (s) => {
      s.title = 'Web';
    });
    await store.send(actions.saveTapped(), (s) => {
      s.focus = 'attendee:ada';
    });
  });

  it('closes itself on cancel', async () => {
    const store = formFor();
    await store.send(actions.cancelTapped());
    expect(store.dismissed).toBe(true);
  });
});
