import { action, Effect, feature, optional, payload, type StateOf, Uuid } from 'detent';
import { THEMES } from '../model/standup';
import { StandupForm } from './standup-form';
import { Standups } from './standups';

/** The first screen. */
export const StandupsList = feature({
  name: 'StandupsList',
  state: () => ({ form: null as StateOf<typeof StandupForm> | null }),
  actions: { addTapped: action(), samplesTapped: action(), standupTapped: payload<string>() },
  delegate: { standupChosen: payload<string>() },
  uses: { standups: Standups },
  children: { form: optional(StandupForm) },
}).reduce({
  addTapped(state, _, { deps, shared }) {
    const uuid = deps.get(Uuid);
    const isUnused = (theme: string) => shared.standups.all.every((other) => other.theme !== theme);
    state.form = StandupForm.state({
      id: uuid.next(),
      title: '',
      minutes: 5,
      theme: THEMES.find(isUnused) ?? THEMES[0],
      attendees: [{ id: uuid.next(), name: '' }],
    });
  },

  samplesTapped: (_state, _, { actions }) => Effect.send(actions.standups.samplesRequested()),

  standupTapped: (_state, id, { actions }) => Effect.send(actions.standupChosen(id)),

  form: {
    saved(state, details, { actions }) {
      state.form = null;
      return Effect.send(actions.standups.added(details));
    },
  },
});
