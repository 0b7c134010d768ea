import {
  action,
  Clock,
  type Dependencies,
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
import { loadFailure, saveFailure, StorageAlert } from './storage-dialogs';

export const Screen = oneOf({ detail: StandupDetail, meeting: PastMeeting, recording: Recording });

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
  internal: { changedInOtherTab: payload<Standup[]>(), saveFailed: action() },
  children: { list: StandupsList, path: stack(Screen), alert: optional(StorageAlert) },
})
  .reduce({
    appeared: (_state, _, { actions }) =>
      SavedStandups.listen((standups = []) => actions.changedInOtherTab(standups), {
        id: 'otherTabs',
        // This tab's standups are still good, and its next save backs up what it cannot read.
        catch() {},
      }),

    changedInOtherTab(state, standups) {
      state.list.standups = standups;
      // An offer of sample data would now replace real standups.
      state.alert = null;
    },

    saveFailed(state) {
      state.alert = saveFailure;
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
        catch: (_error, { send }) => send(actions.saveFailed()),
      });
    },
  );

/** The state at launch: what was saved, or a dialog that says why that cannot be had. */
export function launchState(deps: Dependencies): State {
  try {
    return App.state(SavedStandups.load(deps));
  } catch (error) {
    if (!isSavedStateError(error)) throw error;
    return { ...App.state(), alert: loadFailure(error.code) };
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
