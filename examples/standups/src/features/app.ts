import {
  Clock,
  type Dependencies,
  Effect,
  emptyStack,
  feature,
  isSavedStateError,
  oneOf,
  optional,
  pop,
  push,
  shared,
  stack,
  type StackState,
  type StateOf,
  Uuid,
} from 'detent';
import { SavedStandups } from '../dependencies/saved-standups';
import type { Standup } from '../model/standup';
import { PastMeeting } from './past-meeting';
import { Recording } from './recording';
import { StandupDetail } from './standup-detail';
import { Standups } from './standups';
import { StandupsList } from './standups-list';
import { loadFailure, saveFailure, StorageAlert } from './storage-dialogs';

export const Screen = oneOf({ detail: StandupDetail, meeting: PastMeeting, recording: Recording });

interface State {
  standups: StateOf<typeof Standups>;
  list: StateOf<typeof StandupsList>;
  path: StackState<StateOf<typeof Screen>>;
  alert: StateOf<typeof StorageAlert> | null;
}

/** Holds the standups, and joins the screens up. They ask for one another by delegate actions. */
export const App = feature({
  name: 'App',
  state: (standups: Standup[] = []): State => ({
    standups: Standups.state(standups),
    list: StandupsList.state(),
    path: emptyStack(),
    alert: null,
  }),
  children: {
    standups: shared(Standups),
    list: StandupsList,
    path: stack(Screen),
    alert: optional(StorageAlert),
  },
}).reduce({
  standups: {
    changedInOtherTab(state) {
      // What the alert says of the storage no longer holds.
      state.alert = null;
    },
    saveFailed(state) {
      state.alert = saveFailure;
    },
  },

  alert: {
    samplesConfirmed: (_state, _, { actions }) => Effect.send(actions.standups.samplesRequested()),
  },

  list: {
    standupChosen(state, id) {
      push(state.path, { case: 'detail', state: StandupDetail.state(id) });
    },
  },

  path: {
    detail: {
      meetingChosen(state, { standupId, meetingId }) {
        push(state.path, { case: 'meeting', state: PastMeeting.state(standupId, meetingId) });
      },
      meetingStarted(state, details, { deps }) {
        const id = deps.get(Uuid).next();
        const date = new Date(deps.get(Clock).now());
        push(state.path, { case: 'recording', state: Recording.state(details, id, date) });
      },
    },

    recording: {
      finished(state, held, { actions }) {
        pop(state.path);
        return Effect.send(actions.standups.meetingHeld(held));
      },
      discarded: (state) => pop(state.path),
    },

    // The browser's Back button cannot be asked "are you sure?", so what was said is kept.
    popFrom(state, _, { actions }) {
      const top = state.path.entries.at(-1)?.state;
      if (top?.case !== 'recording' || top.state.meeting.transcript.length === 0) return;
      const { standup, meeting } = top.state;
      return Effect.send(actions.standups.meetingHeld({ standupId: standup.id, meeting }));
    },
  },
});

/** The state at launch: what was saved, or a dialog that says why that cannot be had. */
export function launchState(deps: Dependencies): State {
  try {
    return App.state(SavedStandups.load(deps));
  } catch (error) {
    if (!isSavedStateError(error)) throw error;
    return { ...App.state(), alert: loadFailure(error.code) };
  }
}
