import { testStore } from 'detent/vitest';
import { describe, it } from 'vitest';
import { confirmDelete, StandupDetail } from '../src/features/standup-detail';
import { StandupForm } from '../src/features/standup-form';
import { details, meeting, standup } from './fixtures/standups';

const { actions } = StandupDetail;

const detailStore = () => testStore(StandupDetail, { state: StandupDetail.state(standup) });

describe('a standup’s detail screen', () => {
  it('edits a copy, and tells its parent on save', async () => {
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
    await store.receive(actions.edited(edited));
  });

  it('asks for a delete only once that is confirmed', async () => {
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
    await store.receive(actions.deleted('web'));
  });

  it('tells its parent to start a meeting', async () => {
    const store = detailStore();
    await store.send(actions.startTapped());
    await store.receive(actions.meetingStarted(standup));
  });

  it('tells its parent which past meeting was chosen', async () => {
    const store = detailStore();
    await store.send(actions.meetingTapped('friday'));
    await store.receive(actions.meetingChosen({ standup, meeting }));
  });
});
