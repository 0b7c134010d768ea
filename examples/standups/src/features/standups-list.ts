import { action, Effect, feature, optional, payload, type StateOf, Uuid } from 'detent';
import { sampleStandups } from '../model/samples';
import { type Standup, THEMES } from '../model/standup';
import { StandupForm } from './standup-form';

interface State {
  standups: Standup[];
  form: StateOf<typeof StandupForm> | null;
}

/** The first screen, and the owner of the standups. */
export const StandupsList = feature({
  name: 'StandupsList',
  state: (standups: Standup[] = []): State => ({ standups, form: null }),
  actions: { addTapped: action(), samplesTapped: action(), standupTapped: payload<string>() },
  delegate: { standupChosen: payload<Standup>() },
  children: { form: optional(StandupForm) },
}).reduce({
  addTapped(state, _, { deps }) {
    const uuid = deps.get(Uuid);
    const isUnused = (theme: string) => state.standups.every((other) => other.theme !== theme);
    state.form = StandupForm.state({
      id: uuid.next(),
      title: '',
      minutes: 5,
      theme: THEMES.find(isUnused) ?? THEMES[0],
      attendees: [{ id: uuid.next(), name: '' }],
    });
  },

  samplesTapped(state) {
    if (state.standups.length === 0) state.standups = sampleStandups();
  },

  standupTapped(state, id, { actions }) {
    const standup = state.standups.find((standup) => standup.id === id);
    if (standup) return Effect.send(actions.standupChosen(standup));
  },

  form: {
    saved(state, details) {
      state.standups.push({ ...details, meetings: [] });
      state.form = null;
    },
  },
});
