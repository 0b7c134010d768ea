import { readFileSync } from 'node:fs';
import { Clock, memoryStorage, Persistence, push } from 'detent';
import { ImmediateClock, TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { App, launchState } from '../src/features/app';
import { PastMeeting } from '../src/features/past-meeting';
import { StandupDetail } from '../src/features/standup-detail';
import { saveFailure } from '../src/features/storage-dialogs';
import { sampleStandups } from '../src/model/samples';
import { standup } from './fixtures/standups';

const { actions } = App;

describe('the app’s stack', () => {
  it('pushes the screens that its children ask for', async () => {
    const store = testStore(App, { state: App.state([standup]) });
    await store.send(actions.list.standupTapped('web'));
    await store.receive(actions.list.standupChosen('web'), (s) => {
      push(s.path, { case: 'detail', state: StandupDetail.state('web') });
    });
    await store.send(actions.path(0).detail.meetingTapped('friday'));
    await store.receive(
      actions.path(0).detail.meetingChosen({ standupId: 'web', meetingId: 'friday' }),
      (s) => {
        push(s.path, { case: 'meeting', state: PastMeeting.state('web', 'friday') });
      },
    );
    await store.send(actions.path.popFrom(0), (s) => {
      s.path.entries = [];
    });
  });

  it.each([
    ['standup', [], 0],
    ['meeting', [{ ...standup, meetings: [] }], 1],
  ])('closes the screens of a %s that another tab has removed', async (_, all, firstToClose) => {
    const state = App.state([standup]);
    push(state.path, { case: 'detail', state: StandupDetail.state('web') });
    push(state.path, { case: 'meeting', state: PastMeeting.state('web', 'friday') });
    const store = testStore(App, {
      state,
      dependencies: (d) => d.set(Clock, new ImmediateClock()),
    });
    await store.send(actions.standups.changedInOtherTab(all), (s) => {
      s.standups.all = all;
    });
    await store.receive(actions.path.popFrom(firstToClose), (s) => {
      s.path.entries.length = firstToClose;
    });
  });
});

describe('the app’s storage', () => {
  function launch(storage = memoryStorage(), clock: Clock = new ImmediateClock()) {
    return testStore(App, {
      state: launchState,
      dependencies(d) {
        d.set(Persistence, storage);
        d.set(Clock, clock);
      },
    });
  }

  const addSamples = (store: ReturnType<typeof launch>) =>
    store.send(actions.standups.samplesRequested(), (s) => {
      s.standups.all = sampleStandups();
    });

  it('opens what the first release saved', () => {
    const text = readFileSync(
      new URL('fixtures/saved-by-first-release.txt', import.meta.url),
      'utf8',
    );
    const store = launch(memoryStorage({ entries: { standups: text } }));
    expect(store.state).toEqual(App.state(sampleStandups()));
  });

  it('saves a second after a change, and has it at the next launch', async () => {
    const [storage, clock] = [memoryStorage(), new TestClock()];
    await addSamples(launch(storage, clock));
    await clock.advance(999);
    expect(storage.keys()).toEqual([]);
    await clock.advance(1);
    expect(launch(storage).state).toEqual(App.state(sampleStandups()));
  });

  it.each([
    ['cut short', '{"detent":1,"vers', 'is damaged'],
    ['of the wrong shape', '{"detent":1,"version":1,"value":[{"id":"web"}]}', 'is damaged'],
    ['from a newer app', '{"detent":1,"version":2,"value":[]}', 'a newer version'],
  ])('offers sample data for a save that is %s, and keeps a backup', async (_, text, reason) => {
    const storage = memoryStorage({ entries: { standups: text } });
    const store = launch(storage);
    expect(store.state.alert?.message).toContain(reason);
    await store.send(actions.alert.samplesConfirmed(), (s) => {
      s.alert = null;
    });
    await store.receive(actions.standups.samplesRequested(), (s) => {
      s.standups.all = sampleStandups();
    });
    await store.finish();
    expect(launch(storage).state).toEqual(App.state(sampleStandups()));
    expect(storage.read('standups.backup')).toBe(text);
  });

  it('leaves a corrupt save alone when the offer is declined', async () => {
    const storage = memoryStorage({ entries: { standups: '{oops' } });
    const store = launch(storage);
    await store.send(actions.alert.dismiss(), (s) => {
      s.alert = null;
    });
    await store.finish();
    expect(storage.read('standups')).toBe('{oops');
  });

  it('says so when a save fails, and keeps the standups', async () => {
    const store = launch(memoryStorage({ failToWrite: true }));
    await addSamples(store);
    await store.receive(actions.standups.saveFailed(), (s) => {
      s.alert = saveFailure;
    });
  });

  it('follows what another tab saves, and withdraws its offer of sample data', async () => {
    const storage = memoryStorage({ entries: { standups: '{oops' } });
    const store = launch(storage);
    await addSamples(launch(storage));
    await store.receive(actions.standups.changedInOtherTab(sampleStandups()), (s) => {
      s.standups.all = sampleStandups();
      s.alert = null;
    });
  });
});
