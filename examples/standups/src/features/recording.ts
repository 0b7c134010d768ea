import {
  action,
  Clock,
  Effect,
  feature,
  type Immutable,
  optional,
  payload,
  type StateOf,
} from 'detent';
import { type Phrase, Speech } from '../dependencies/speech';
import { type Details, detailsOf, type Meeting, turnStart } from '../model/standup';
import {
  ConfirmEnd,
  confirmEnd,
  SpeechAlert,
  speechAlerts,
  type SpeechProblem,
} from './recording-dialogs';

interface State {
  /** As it was at the start: an edit in another tab must not reshuffle the turns. */
  standup: Details;
  meeting: Meeting;
  /** The index of the attendee whose turn it is. */
  speaker: number;
  /** How far the timer has come. A skip moves it on, so it can be ahead of `meeting.seconds`. */
  secondsUsed: number;
  isListening: boolean;
  /** The transcript's last line is still a guess, which the next phrase replaces. */
  isMidPhrase: boolean;
  // Two slots, because speech can fail while the other dialog is showing.
  confirmEnd: StateOf<typeof ConfirmEnd> | null;
  speechAlert: StateOf<typeof SpeechAlert> | null;
}

/** A meeting in progress. Its timer and its microphone run for as long as its state says so. */
export const Recording = feature({
  name: 'Recording',
  state: (standup: Details, id: string, date: Date): State => ({
    standup: detailsOf(standup),
    meeting: { id, date, seconds: 0, transcript: [] },
    speaker: 0,
    secondsUsed: 0,
    isListening: true,
    isMidPhrase: false,
    confirmEnd: null,
    speechAlert: null,
  }),
  private: ['isMidPhrase'],
  actions: { nextTapped: action(), endTapped: action() },
  internal: {
    secondsPassed: payload<number>(),
    phraseHeard: payload<Phrase>(),
    speechFailed: payload<SpeechProblem>(),
  },
  delegate: { finished: payload<{ standupId: string; meeting: Meeting }>(), discarded: action() },
  children: { confirmEnd: optional(ConfirmEnd), speechAlert: optional(SpeechAlert) },
})
  .reduce({
    nextTapped(state) {
      if (isLastSpeaker(state)) {
        state.confirmEnd = confirmEnd;
      } else {
        state.speaker += 1;
        state.secondsUsed = turnStart(state.standup, state.speaker);
      }
    },

    endTapped(state) {
      state.confirmEnd = confirmEnd;
    },

    secondsPassed(state, passed) {
      const seconds = Math.min(passed, secondsLeft(state));
      state.secondsUsed += seconds;
      state.meeting.seconds += seconds;
      while (!isLastSpeaker(state) && secondsLeftInTurn(state) <= 0) state.speaker += 1;
      if (secondsLeft(state) === 0) return finish(state);
    },

    phraseHeard(state, { text, isFinal }) {
      const { transcript } = state.meeting;
      // A phrase stays with whoever began it, even if their turn has ended since.
      const guess = state.isMidPhrase ? transcript.pop() : undefined;
      const speaker = guess?.speaker ?? speakerName(state);
      if (text) transcript.push({ speaker, text });
      state.isMidPhrase = text !== '' && !isFinal;
    },

    speechFailed(state, problem) {
      state.isListening = false;
      state.isMidPhrase = false;
      state.speechAlert = speechAlerts[problem];
    },

    confirmEnd: {
      saveConfirmed: (state) => finish(state),
      discardConfirmed: (_state, _, { actions }) => Effect.send(actions.discarded()),
    },

    speechAlert: {
      retryTapped(state) {
        state.isListening = true;
      },
    },
  })
  .subscription((state) => !state.confirmEnd, runTimer)
  .subscription((state) => state.isListening, listen);

type Progress = Immutable<Pick<State, 'standup' | 'speaker' | 'secondsUsed'>>;

export const speakerName = ({ standup, speaker }: Progress): string =>
  standup.attendees[speaker]?.name ?? '';

export const isLastSpeaker = ({ standup, speaker }: Progress): boolean =>
  speaker === standup.attendees.length - 1;

export const secondsLeft = ({ standup, secondsUsed }: Progress): number =>
  standup.minutes * 60 - secondsUsed;

export const secondsLeftInTurn = ({ standup, speaker, secondsUsed }: Progress): number =>
  turnStart(standup, speaker + 1) - secondsUsed;

function finish({ standup, meeting }: State): Effect {
  return Effect.send(Recording.actions.finished({ standupId: standup.id, meeting }));
}

function runTimer(): Effect {
  return Effect.run(async ({ deps, send, signal }) => {
    const clock = deps.get(Clock);
    let last = clock.now();
    for await (const now of clock.timer(1000, signal)) {
      // Measured, not counted: a tab in the background may get only one tick a minute.
      send(Recording.actions.secondsPassed(Math.max(1, Math.round((now - last) / 1000))));
      last = now;
    }
  });
}

function listen(): Effect {
  return Effect.run(
    async ({ deps, send, signal }) => {
      for await (const phrase of deps.get(Speech).transcribe(signal)) {
        send(Recording.actions.phraseHeard(phrase));
      }
    },
    { catch: (error, { send }) => send(Recording.actions.speechFailed(problemOf(error))) },
  );
}

function problemOf(error: unknown): SpeechProblem {
  const name = error instanceof Error && error.name;
  if (name === 'NotAllowedError') return 'denied';
  return name === 'NotSupportedError' ? 'unsupported' : 'interrupted';
}
