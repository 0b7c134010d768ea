/** The pages, in the order of the index. A study's name is also its URL and its folder. */
export const studyNames = [
  'form',
  'search',
  'timer',
  'sheet',
  'stack',
  'tree',
  'rows',
  'sun',
  'session',
  'room',
  'undo',
] as const;

export type StudyName = (typeof studyNames)[number];

export const studies: Record<StudyName, { title: string; summary: string }> = {
  form: {
    title: 'Form',
    summary: 'Fields are bindings, errors follow from the state, and the reducer moves the focus.',
  },
  search: {
    title: 'Search',
    summary: 'Typing is debounced, and a new query cancels the request before it.',
  },
  timer: {
    title: 'Timer',
    summary: 'A long-running effect on the Clock, which ends on a pause or when you leave.',
  },
  sheet: {
    title: 'Sheet and confirmation',
    summary: 'One optional destination, so that two things can never be open at once.',
  },
  stack: {
    title: 'Stack and deep links',
    summary: 'Screens are an array in the state, kept in step with the browser’s history.',
  },
  tree: {
    title: 'Folder tree',
    summary: 'A feature that holds a list of itself, to any depth.',
  },
  rows: {
    title: '10,000 rows',
    summary: 'Every row is a feature with its own store, and a click renders no other row.',
  },
  sun: {
    title: 'Sunrise and sunset',
    summary: 'One client with a live value, a preview value and a test value.',
  },
  session: {
    title: 'Session and toasts',
    summary: 'Two shared features, which any row can read, send to and listen to.',
  },
  room: {
    title: 'Chat room',
    summary: 'A subscription follows the room in the state, and reconnects after a wait.',
  },
  undo: {
    title: 'Undo',
    summary: 'A function that gives any feature a history. A burst of typing is one step.',
  },
};
