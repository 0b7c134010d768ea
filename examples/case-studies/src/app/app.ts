import {
  action,
  emptyStack,
  feature,
  oneOf,
  payload,
  popAll,
  push,
  stack,
  type StateOf,
} from 'detent';
import { Booking } from '../form/booking';
import { Room } from '../room/room';
import { Rows } from '../rows/rows';
import { Search } from '../search/search';
import { Magazine } from '../session/magazine';
import { Pantry } from '../sheet/pantry';
import { Body } from '../stack/body';
import { Sun } from '../sun/sun';
import { Timer } from '../timer/timer';
import { Folder, sampleFolders } from '../tree/folder';
import { Notepad } from '../undo/notepad';
import type { StudyName } from './studies';

export const Screen = oneOf({
  form: Booking,
  search: Search,
  timer: Timer,
  sheet: Pantry,
  stack: Body,
  tree: Folder,
  rows: Rows,
  sun: Sun,
  session: Magazine,
  room: Room,
  undo: Notepad,
});

export const firstScreen: Record<StudyName, () => StateOf<typeof Screen>> = {
  form: () => ({ case: 'form', state: Booking.state() }),
  search: () => ({ case: 'search', state: Search.state() }),
  timer: () => ({ case: 'timer', state: Timer.state() }),
  sheet: () => ({ case: 'sheet', state: Pantry.state() }),
  stack: () => ({ case: 'stack', state: Body.state() }),
  tree: () => ({ case: 'tree', state: sampleFolders() }),
  rows: () => ({ case: 'rows', state: Rows.state() }),
  sun: () => ({ case: 'sun', state: Sun.state() }),
  session: () => ({ case: 'session', state: Magazine.state() }),
  room: () => ({ case: 'room', state: Room.state() }),
  undo: () => ({ case: 'undo', state: Notepad.state() }),
};

/** The whole app is one stack, and the index is what shows while it is empty. */
export const App = feature({
  name: 'App',
  state: () => ({ path: emptyStack<StateOf<typeof Screen>>() }),
  actions: { studyTapped: payload<StudyName>(), homeTapped: action() },
  children: { path: stack(Screen) },
}).reduce({
  studyTapped(state, name) {
    push(state.path, firstScreen[name]());
  },
  homeTapped(state) {
    popAll(state.path);
  },
  path: {
    stack: {
      // A screen says what was chosen, and leaves it to the owner of the stack to navigate.
      satelliteChosen(state, name) {
        push(state.path, { case: 'stack', state: Body.state(name) });
      },
    },
  },
});
