import { action, dialog, Effect, feature, oneOf, optional, payload, type StateOf } from 'detent';
import type { Details, Meeting, Standup } from '../model/standup';
import { StandupForm } from './standup-form';

const Confirm = dialog({ deleteConfirmed: action() });
const Destination = oneOf({ edit: StandupForm, confirm: Confirm });

interface State {
  standup: Standup;
  destination: StateOf<typeof Destination> | null;
}

export const confirmDelete = (title: string): StateOf<typeof Confirm> => ({
  title: `Delete “${title}”?`,
  message: 'Its past meetings and their transcripts go with it.',
  buttons: [
    { label: 'Cancel', role: 'cancel' },
    { label: 'Delete', role: 'destructive', action: 'deleteConfirmed' },
  ],
});

/** One standup. It changes nothing itself: it tells its parent, which keeps `standup` up to date. */
export const StandupDetail = feature({
  name: 'StandupDetail',
  state: (standup: Standup): State => ({ standup, destination: null }),
  actions: {
    editTapped: action(),
    deleteTapped: action(),
    startTapped: action(),
    meetingTapped: payload<string>(),
  },
  delegate: {
    edited: payload<Details>(),
    deleted: payload<string>(),
    meetingStarted: payload<Standup>(),
    meetingChosen: payload<{ standup: Standup; meeting: Meeting }>(),
  },
  children: { destination: optional(Destination) },
}).reduce({
  editTapped(state) {
    state.destination = { case: 'edit', state: StandupForm.state(state.standup) };
  },

  deleteTapped(state) {
    state.destination = { case: 'confirm', state: confirmDelete(state.standup.title) };
  },

  startTapped: (state, _, { actions }) => Effect.send(actions.meetingStarted(state.standup)),

  meetingTapped({ standup }, id, { actions }) {
    const meeting = standup.meetings.find((meeting) => meeting.id === id);
    if (meeting) return Effect.send(actions.meetingChosen({ standup, meeting }));
  },

  destination: {
    edit: {
      saved(state, details, { actions }) {
        state.destination = null;
        return Effect.send(actions.edited(details));
      },
    },
    confirm: {
      deleteConfirmed: (state, _, { actions }) => Effect.send(actions.deleted(state.standup.id)),
    },
  },
});
