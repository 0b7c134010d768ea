import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { Booking, errorsIn } from '../src/form/booking';

const { actions } = Booking;

it('puts the focus on the first field that is wrong, until none is', async () => {
  const store = testStore(Booking);
  await store.send(actions.submitted(), (s) => {
    s.stage = 'refused';
    s.focus = 'name';
  });
  await store.send(actions.set({ name: 'Ada' }), (s) => {
    s.name = 'Ada';
  });
  await store.send(actions.submitted(), (s) => {
    s.focus = 'email';
  });
  await store.send(actions.set({ email: 'ada@example.com' }), (s) => {
    s.email = 'ada@example.com';
  });
  await store.send(actions.submitted(), (s) => {
    s.stage = 'booked';
    s.focus = null;
  });
  await store.send(actions.changeTapped(), (s) => {
    s.stage = 'editing';
    s.focus = 'name';
  });
});

it.each(['', '0', '9', '2.5', 'two'])('refuses “%s” seats', (seats) => {
  expect(errorsIn({ name: 'Ada', email: 'ada@example.com', seats })).toEqual({
    seats: 'Enter a number from 1 to 8.',
  });
});

it('overlooks spaces around an answer, but not in place of one', () => {
  expect(errorsIn({ name: ' ', email: ' ada@example.com ', seats: ' 3 ' })).toEqual({
    name: 'Enter your name.',
  });
});
