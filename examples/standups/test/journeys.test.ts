// These tests cross features. They are not exhaustive: each asserts only what its story is about.
import { BrowserHistory, Clock, memoryHistory, memoryStorage, Persistence, Uuid } from 'detent';
import { parseLog, recorder, replay } from 'detent/replay';
import { incrementingUuid, TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { SavedStandups } from '../src/dependencies/saved-standups';
import { App } from '../src/features/app';
import { routes } from '../src/routes';
import { meeting, NOW, standup, uuid } from './fixtures/standups';

const { actions } = App;
const detail = actions.path(0).detail;
const recording = actions.path(1).recording;
const FIRST_SENTENCE = 'Yesterday I finished the export and started on the import.';

function open(url: string) {
  const clock = new TestClock({ now: NOW.getTime() });
  const history = memoryHistory(url);
  const storage = memoryStorage();
  const tape = recorder({ answers: true });
  const store = testStore(App, {
    state: App.state([standup]),
    exhaustive: false,
    // Speech comes from the preview's script, which keeps time by the test's clock.
    context: 'preview',
    plugins: [tape, routes],
    dependencies(d) {
      d.set(Clock, clock);
      d.set(Uuid, incrementingUuid());
      d.set(BrowserHistory, history);
      d.set(Persistence, storage);
    },
  });

  async function saved() {
    await clock.advance(1000);
    return storage.keys().length ? SavedStandups.load(store.dependencies) : 'nothing';
  }

  async function talkFor(seconds: number) {
    await store.send(detail.startTapped());
    await clock.advance(seconds * 1000);
  }

  return { store, history, tape, saved, talkFor };
}

describe('recording a meeting', () => {
  it('saves it when the time is up, and returns to the detail screen', async () => {
    const { store, saved, talkFor } = open('/standups/web');
    await talkFor(60);
    await store.receive(actions.standups.meetingHeld);

    const standups = store.state.standups.all;
    const [latest, earlier] = standups[0]?.meetings ?? [];
    expect(latest).toMatchObject({ id: uuid(0), date: NOW, seconds: 60 });
    expect(latest?.transcript[0]).toEqual({ speaker: 'Ada', text: FIRST_SENTENCE });
    expect(latest?.transcript.at(-1)?.speaker).toBe('Cy');
    expect(earlier).toEqual(meeting);
    expect(store.state.path.entries).toMatchObject([{ state: { case: 'detail' } }]);
    expect(await saved()).toEqual(standups);
  });

  it('saves what there is when it ends early', async () => {
    const { store, saved, talkFor } = open('/standups/web');
    await talkFor(4);
    await store.send(recording.endTapped());
    await store.send(recording.confirmEnd.saveConfirmed());
    const transcript = [{ speaker: 'Ada', text: FIRST_SENTENCE }];
    expect(await saved()).toEqual([
      { ...standup, meetings: [{ id: uuid(0), date: NOW, seconds: 4, transcript }, meeting] },
    ]);
  });

  it('saves nothing when it is discarded', async () => {
    const { store, saved, talkFor } = open('/standups/web');
    await talkFor(4);
    await store.send(recording.endTapped());
    await store.send(recording.confirmEnd.discardConfirmed());
    await store.receive(recording.discarded());
    expect(store.state.path.entries).toHaveLength(1);
    expect(await saved()).toBe('nothing');
  });

  it('keeps what was said when the browser goes back, and does not start again on forward', async () => {
    const { store, history, saved, talkFor } = open('/standups/web');
    await talkFor(4);
    history.back();
    history.forward();
    await store.skipReceivedActions();
    expect(store.state.path.entries).toHaveLength(1);
    expect(await saved()).toMatchObject([{ meetings: [{ seconds: 4 }, meeting] }]);
  });

  it('leaves a log that replays to the same state', async () => {
    const { store, tape, talkFor } = open('/standups/web');
    await talkFor(60);
    await store.skipReceivedActions();
    expect(replay(App, parseLog(tape.text())).state).toEqual(store.state);
  });
});

describe('changing a standup', () => {
  it('saves an edit with its meetings', async () => {
    const { store, saved } = open('/standups/web');
    await store.send(detail.editTapped());
    await store.send(detail.destination.edit.set({ title: 'Mobile' }));
    await store.send(detail.destination.edit.saveTapped());
    await store.receive(actions.standups.edited);
    expect(store.state.standups.all[0]?.title).toBe('Mobile');
    expect(await saved()).toEqual([{ ...standup, title: 'Mobile' }]);
  });

  it('returns to the list after a delete', async () => {
    const { store, history, saved } = open('/standups/web');
    await store.send(detail.deleteTapped());
    await store.send(detail.destination.confirm.deleteConfirmed());
    await store.receive(actions.path.popFrom(0), (s) => {
      s.path.entries = [];
    });
    expect(history.url).toBe('/');
    expect(await saved()).toEqual([]);
  });
});

describe('a deep link', () => {
  it.each([
    ['/standups/web', ['detail'], '/standups/web'],
    ['/standups/web/meetings/friday', ['detail', 'meeting'], '/standups/web/meetings/friday'],
    ['/standups/web/meetings/gone', ['detail'], '/standups/web'],
    ['/standups/gone', [], '/'],
    ['/standups/%E0%A4', [], '/'],
  ])('to %s opens %j', async (url, screens, shownUrl) => {
    const { store, history } = open(url);
    if (screens.length > 0) await store.skipReceivedActions();
    expect(store.state.path.entries.map(({ state }) => state.case)).toEqual(screens);
    expect(history.url).toBe(shownUrl);
  });
});
