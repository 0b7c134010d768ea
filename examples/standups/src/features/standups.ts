import { action, feature, findById, payload, removeById } from 'detent';
import { SavedStandups } from '../dependencies/saved-standups';
import { sampleStandups } from '../model/samples';
import { type Details, type Meeting, type Standup } from '../model/standup';

/** The one list of standups, which every screen shares. It keeps itself and the storage in step. */
export const Standups = feature({
  name: 'Standups',
  state: (all: Standup[] = []) => ({ all }),
  actions: {
    added: payload<Details>(),
    edited: payload<Details>(),
    deleted: payload<string>(),
    meetingHeld: payload<{ standupId: string; meeting: Meeting }>(),
    samplesRequested: action(),
  },
  internal: { changedInOtherTab: payload<Standup[]>(), saveFailed: action() },
})
  .reduce({
    added(state, details) {
      state.all.push({ ...details, meetings: [] });
    },
    edited(state, details) {
      const standup = findById(state.all, details.id);
      if (standup) Object.assign(standup, details);
    },
    deleted(state, id) {
      removeById(state.all, id);
    },
    meetingHeld(state, { standupId, meeting }) {
      findById(state.all, standupId)?.meetings.unshift(meeting);
    },
    samplesRequested(state) {
      if (state.all.length === 0) state.all = sampleStandups();
    },
    changedInOtherTab(state, standups) {
      state.all = standups;
    },
    saveFailed() {},
  })
  .onChange(
    (state) => state.all,
    (_state, all, { actions }) =>
      SavedStandups.save(all, { catch: (_error, { send }) => send(actions.saveFailed()) }),
  )
  .subscription(
    () => true,
    (_, { actions }) =>
      SavedStandups.listen((all = []) => actions.changedInOtherTab(all), {
        // This tab's standups are still good, and its next save backs up what it cannot read.
        catch() {},
      }),
  );
