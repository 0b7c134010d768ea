import { Clock } from 'detent';
import { ImmediateClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { confirmDelete, StandupDetail } from '../src/features/standup-detail';
import { StandupForm } from '../src/features/standup-form';
import { details, shared, standup } from './fixtures/standups';

const { actions } = StandupDetail;

const detailStore = () =>
  testStore(StandupDetail, {
    state: StandupDetail.state('web'),
    shared,
    dependencies: (d) => d.set(Clock, new ImmediateClock()),
  });

describe('a standup’s detail screen', () => {
  it('edits a copy, which goes into the list on save', async () => {
    const store = detailStore();
    const edited = { ...details, title: 'Mobile' };
    await store.send(actions.editTapped(), (s) => {
      s.destination = { case: 'edit', state: StandupForm.state(details) };
    });
    await store.send(actions.destination.edit.set({ title: 'Mobile' }), (s) => {
      s.destination = { case: 'edit', state: StandupForm.state(edited) };
    });
    await store.send(actions.destination.edit.saveTapped());
    await store.receive(actions.destination.edit.saved(edited), (s) => {
      s.destination = null;
    });
    await store.receive(actions.standups.edited(edited), (_, { standups }) => {
      standups.all = [{ ...standup, title: 'Mobile' }];
    });
  });

  it('deletes only once that is confirmed, and then closes', async () => {
    const store = detailStore();
    const ask = () =>
      store.send(actions.deleteTapped(), (s) => {
        s.destination = { case: 'confirm', state: confirmDelete('Web') };
      });

    await ask();
    await store.send(actions.destination.dismiss(), (s) => {
      s.destination = null;
    });

    await ask();
    await store.send(actions.destination.confirm.deleteConfirmed(), (s) => {
      s.destination = null;
    });
    await store.receive(actions.standups.deleted('web'), (_, { standups }) => {
      standups.all = [];
    });
    expect(store.dismissed).toBe(true);
  });

  it('tells its parent to start a meeting', async () => {
    const store = detailStore();
    await store.send(actions.startTapped());
    await store.receive(actions.meetingStarted(details));
  });

  it('tells its parent which past meeting was chosen', async () => {
    const store = detailStore();
    await store.send(actions.meetingTapped('friday'));
    await store.receive(actions.meetingChosen({ standupId: 'web', meetingId: 'friday' }));
  });
});
