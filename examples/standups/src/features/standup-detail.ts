import {
  action,
  dialog,
  Effect,
  feature,
  findById,
  oneOf,
  optional,
  payload,
  type StateOf,
} from 'detent';
import { type Details, detailsOf } from '../model/standup';
import { StandupForm } from './standup-form';
import { Standups } from './standups';

const Confirm = dialog({ deleteConfirmed: action() });
const Destination = oneOf({ edit: StandupForm, confirm: Confirm });

interface State {
  standupId: string;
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

/** One standup. It closes when that is deleted, here or in another tab. */
export const StandupDetail = feature({
  name: 'StandupDetail',
  state: (standupId: string): State => ({ standupId, destination: null }),
  actions: {
    editTapped: action(),
    deleteTapped: action(),
    startTapped: action(),
    meetingTapped: payload<string>(),
  },
  delegate: {
    meetingStarted: payload<Details>(),
    meetingChosen: payload<{ standupId: string; meetingId: string }>(),
  },
  uses: { standups: Standups },
  children: { destination: optional(Destination) },
})
  .reduce({
    editTapped(state, _, { shared }) {
      const standup = findById(shared.standups.all, state.standupId);
      if (standup) state.destination = { case: 'edit', state: StandupForm.state(standup) };
    },

    deleteTapped(state, _, { shared }) {
      const standup = findById(shared.standups.all, state.standupId);
      if (standup) state.destination = { case: 'confirm', state: confirmDelete(standup.title) };
    },

    startTapped({ standupId }, _, { actions, shared }) {
      const standup = findById(shared.standups.all, standupId);
      if (standup) return Effect.send(actions.meetingStarted(detailsOf(standup)));
    },

    meetingTapped: ({ standupId }, meetingId, { actions }) =>
      Effect.send(actions.meetingChosen({ standupId, meetingId })),

    destination: {
      edit: {
        saved(state, details, { actions }) {
          state.destination = null;
          return Effect.send(actions.standups.edited(details));
        },
      },
      confirm: {
        deleteConfirmed: ({ standupId }, _, { actions }) =>
          Effect.send(actions.standups.deleted(standupId)),
      },
    },
  })
  .subscription(
    ({ standupId }, { standups }) => !findById(standups.all, standupId),
    () => Effect.dismiss(),
  );
