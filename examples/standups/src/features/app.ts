import {
  action,
  Clock,
  type Dependencies,
  dialog,
  type Draft,
  emptyStack,
  feature,
  isSavedStateError,
  oneOf,
  optional,
  payload,
  pop,
  popAll,
  push,
  stack,
  type StackState,
  type StateOf,
  Uuid,
} from 'detent';
import { SavedStandups } from '../dependencies/saved-standups';
import { sampleStandups } from '../model/samples';
import type { Meeting, Standup } from '../model/standup';
import { PastMeeting } from './past-meeting';
import { Recording } from './recording';
import { StandupDetail } from './standup-detail';
import { StandupsList } from './standups-list';

export const Screen = oneOf({ detail: StandupDetail, meeting: PastMeeting, recording: Recording });

const StorageAlert = dialog({ samplesConfirmed: action() });

export const loadFailure = (reason: string): StateOf<typeof StorageAlert> => ({
  title: 'Your standups could not be loaded',
  message: `Whichever you choose, a backup of what was saved is kept. ${reason}`,
  buttons: [
    { label: 'Start empty', role: 'cancel' },
    { label: 'Use sample data', action: 'samplesConfirmed' },
  ],
});

export const storageFailure = (reason: string): StateOf<typeof StorageAlert> => ({
  title: 'Your standups are not saved',
  message: `They are still here, and your next change tries again. ${reason}`,
  buttons: [{ label: 'OK' }],
});

interface State {
  list: StateOf<typeof StandupsList>;
  path: StackState<StateOf<typeof Screen>>;
  alert: StateOf<typeof StorageAlert> | null;
}

/** Joins the screens up. They know nothing of each other, and report here by delegate actions. */
export const App = feature({
  name: 'App',
  state: (standups: Standup[] = []): State => ({
    list: StandupsList.state(standups),
    path: emptyStack(),
    alert: null,
  }),
  actions: { appeared: action() },
  internal: { changedInOtherTab: payload<Standup[]>(), storageFailed: payload<string>() },
  children: { list: StandupsList, path: stack(Screen), alert: optional(StorageAlert) },
})
  .reduce({
    appeared: (_state, _, { actions }) =>
      SavedStandups.listen((standups = []) => actions.changedInOtherTab(standups), {
        id: 'otherTabs',
        catch: (error, { send }) => send(actions.storageFailed(error.message)),
      }),

    changedInOtherTab(state, standups) {
      state.list.standups = standups;
    },

    storageFailed(state, reason) {
      state.alert ??= storageFailure(reason);
    },

    alert: {
      samplesConfirmed(state) {
        state.list.standups = sampleStandups();
      },
    },

    list: {
      standupChosen(state, standup) {
        push(state.path, { case: 'detail', state: StandupDetail.state(standup) });
      },
    },

    path: {
      detail: {
        edited(state, details) {
          const standup = standupWith(state, details.id);
          if (standup) Object.assign(standup, details);
        },
        deleted(state, id) {
          state.list.standups = state.list.standups.filter((standup) => standup.id !== id);
        },
        meetingChosen(state, { standup, meeting }) {
          push(state.path, { case: 'meeting', state: PastMeeting.state(standup, meeting) });
        },
        meetingStarted(state, standup, { deps }) {
          const id = deps.get(Uuid).next();
          const date = new Date(deps.get(Clock).now());
          push(state.path, { case: 'recording', state: Recording.state(standup, id, date) });
        },
      },

      recording: {
        finished(state, { standupId, meeting }) {
          addMeeting(state, standupId, meeting);
          pop(state.path);
        },
        discarded: (state) => pop(state.path),
      },

      // The browser's Back button cannot be asked "are you sure?", so what was said is kept.
      popFrom(state) {
        const top = state.path.entries.at(-1)?.state;
        if (top?.case === 'recording' && top.state.meeting.transcript.length > 0) {
          addMeeting(state, top.state.standup.id, top.state.meeting);
        }
      },
    },
  })
  .onChange(
    (state) => state.list.standups,
    (state, standups, { actions }) => {
      refreshScreens(state);
      return SavedStandups.save(standups, {
        catch: (error, { send }) => send(actions.storageFailed(error.message)),
      });
    },
  );

/** The state at launch: what was saved, or a dialog that says why that cannot be had. */
export function launchState(deps: Dependencies): State {
  try {
    return App.state(SavedStandups.load(deps));
  } catch (error) {
    if (!isSavedStateError(error)) throw error;
    return { ...App.state(), alert: loadFailure(error.message) };
  }
}

function standupWith(state: Draft<State>, id: string): Standup | undefined {
  return state.list.standups.find((standup) => standup.id === id);
}

function addMeeting(state: Draft<State>, standupId: string, meeting: Meeting): void {
  standupWith(state, standupId)?.meetings.unshift(meeting);
}

/** The list is the one source of truth. The open screens follow it, and close if their standup has gone. */
function refreshScreens(state: Draft<State>): void {
  for (const { state: screen } of state.path.entries) {
    const standup = standupWith(state, screen.state.standup.id);
    if (!standup) return popAll(state.path);
    if (screen.case === 'detail') screen.state.standup = standup;
  }
}
