import { Clock, Uuid } from 'detent';
import { ImmediateClock, incrementingUuid } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, it } from 'vitest';
import { StandupForm } from '../src/features/standup-form';
import { StandupsList } from '../src/features/standups-list';
import { sampleStandups } from '../src/model/samples';
import type { Details } from '../src/model/standup';
import { details, shared, uuid } from './fixtures/standups';

const { actions } = StandupsList;
const dependencies = (d) => d.set(Clock, new ImmediateClock());

describe('the list of standups', () => {
  it('opens a blank form, in a theme that is not yet used', async () => {
    const store = testStore(StandupsList, {
      shared,
      dependencies: (d) => d.set(Uuid, incrementingUuid()),
    });
    const blank: Details = {
      id: uuid(0),
      title: '',
      minutes: 5,
      theme: 'ocean',
      attendees: [{ id: uuid(1), name: '' }],
    };
    await store.send(actions.addTapped(), (s) => {
      s.form = StandupForm.state(blank);
    });
  });

  it('adds the standup that the form saves', async () => {
    const store = testStore(StandupsList, {
      state: { form: StandupForm.state(details) },
      dependencies,
    });
    await store.send(actions.form.saveTapped());
    await store.receive(actions.form.saved(details), (s) => {
      s.form = null;
    });
    await store.receive(actions.standups.added(details), (_, { standups }) => {
      standups.all = [{ ...details, meetings: [] }];
    });
  });

  it('adds nothing when the form is cancelled', async () => {
    const store = testStore(StandupsList, {
      state: { form: StandupForm.state(details) },
    });
    await store.send(actions.form.cancelTapped());
    await store.receive(actions.form.dismiss(), (s) => {
      s.form = null;
    });
  });

  it('tells its parent which standup was chosen', async () => {
    const store = testStore(StandupsList, { shared });
    await store.send(actions.standupTapped('web'));
    await store.receive(actions.standupChosen('web'));
  });

  it('fills an empty list with samples', async () => {
    const store = testStore(StandupsList, { dependencies });
    await store.send(actions.samplesTapped());
    await store.receive(actions.standups.samplesRequested(), (_, { standups }) => {
      standups.all = sampleStandups();
    });
  });

  it('never puts samples in place of real standups', async () => {
    const store = testStore(StandupsList, { shared });
    await store.send(actions.samplesTapped());
    await store.receive(actions.standups.samplesRequested());
  });
});
