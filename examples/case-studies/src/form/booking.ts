import { action, feature } from 'detent';

export const fields = ['name', 'email', 'seats'] as const;
export type Field = (typeof fields)[number];

// Each is the text as typed, so that a half-finished number is never lost.
type Answers = Record<Field, string>;

interface BookingState extends Answers {
  stepFree: boolean;
  focus: Field | null;
  stage: 'editing' | 'refused' | 'booked';
}

/** Errors are worked out from the answers and never stored, so they cannot go stale. */
export function errorsIn({ name, email, seats }: Answers): Partial<Record<Field, string>> {
  return {
    name: name.trim() ? undefined : 'Enter your name.',
    email: /^[^\s@]+@[^\s@]+$/.test(email.trim()) ? undefined : 'Enter an address with an @.',
    seats: /^[1-8]$/.test(seats.trim()) ? undefined : 'Enter a number from 1 to 8.',
  };
}

export const Booking = feature({
  name: 'Booking',
  state: (): BookingState => ({
    name: '',
    email: '',
    seats: '2',
    stepFree: false,
    focus: null,
    stage: 'editing',
  }),
  bindable: ['name', 'email', 'seats', 'stepFree', 'focus'],
  actions: { submitted: action(), changeTapped: action() },
}).reduce({
  submitted(state) {
    const errors = errorsIn(state);
    state.focus = fields.find((field) => errors[field]) ?? null;
    state.stage = state.focus ? 'refused' : 'booked';
  },
  changeTapped(state) {
    state.stage = 'editing';
    state.focus = 'name';
  },
});
