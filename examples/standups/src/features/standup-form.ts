import { action, Effect, feature, type Immutable, payload, Uuid } from 'detent';
import { type Details, detailsOf } from '../model/standup';

export type Field = 'title' | `attendee:${string}`;

export const attendeeField = (id: string): Field => `attendee:${id}`;

interface State extends Details {
  /** The text field that has the keyboard. The view follows it, and reports the user's own moves. */
  focus: Field | null;
  /** Blank fields are pointed out only once a save has been tried. */
  showsMistakes: boolean;
}

export const lacksTitle = ({ title }: Pick<Details, 'title'>): boolean => !title.trim();

export const lacksAttendees = ({ attendees }: Immutable<Pick<Details, 'attendees'>>): boolean =>
  attendees.every(({ name }) => !name.trim());

/** The sheet that adds a standup or edits one. It works on a copy, which it hands over on save. */
export const StandupForm = feature({
  name: 'StandupForm',
  state: (standup: Details): State => ({
    ...detailsOf(standup),
    focus: 'title',
    showsMistakes: false,
  }),
  bindable: ['title', 'minutes', 'theme', 'focus'],
  actions: {
    addAttendeeTapped: action(),
    attendeeRenamed: payload<{ id: string; name: string }>(),
    removeAttendeeTapped: payload<string>(),
    saveTapped: action(),
    cancelTapped: action(),
  },
  delegate: { saved: payload<Details>() },
}).reduce({
  addAttendeeTapped(state, _, { deps }) {
    const id = deps.get(Uuid).next();
    state.attendees.push({ id, name: '' });
    state.focus = attendeeField(id);
  },

  attendeeRenamed(state, { id, name }) {
    const attendee = state.attendees.find((attendee) => attendee.id === id);
    if (attendee) attendee.name = name;
  },

  removeAttendeeTapped(state, id) {
    const at = state.attendees.findIndex((attendee) => attendee.id === id);
    const neighbour = state.attendees[at + 1] ?? state.attendees[at - 1];
    // The last attendee has no neighbour, and stays.
    if (at < 0 || !neighbour) return;
    state.focus = attendeeField(neighbour.id);
    state.attendees.splice(at, 1);
  },

  saveTapped(state, _, { actions }) {
    if (lacksTitle(state) || lacksAttendees(state)) {
      const [first] = state.attendees;
      state.showsMistakes = true;
      state.focus = lacksTitle(state) || !first ? 'title' : attendeeField(first.id);
      return;
    }
    const attendees = state.attendees
      .map(({ id, name }) => ({ id, name: name.trim() }))
      .filter(({ name }) => name);
    return Effect.send(
      actions.saved({ ...detailsOf(state), title: state.title.trim(), attendees }),
    );
  },

  cancelTapped: () => Effect.dismiss(),
});
