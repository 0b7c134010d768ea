import type { Store } from 'detent';
import { Alert, useFields, useScope } from 'detent/react';
import { useEffect } from 'react';
import {
  isLastSpeaker,
  type Recording,
  secondsLeft,
  secondsLeftInTurn,
  speakerName,
} from '../features/recording';
import { turnStart } from '../model/standup';
import { Page } from './page';
import { Transcript } from './transcript';
import { clockFace } from './wording';

type Props = { store: Store<typeof Recording> };

const LINES_SHOWN = 4;

export function RecordingView({ store }: Props) {
  useLeaveWarning();
  const { standup, speaker, secondsUsed } = useFields(store);
  const progress = { standup, speaker, secondsUsed };
  const { title, theme, attendees } = standup;

  return (
    <Page
      title={title}
      subtitle={`${clockFace(secondsLeft(progress))} left in the meeting`}
      theme={theme}
      action={<button onClick={store.send.endTapped}>End meeting</button>}
    >
      <section className="card stage">
        <div className="dial">
          <Ring store={store} />
          <div>
            <p aria-live="polite" aria-atomic>
              <span className="quiet">
                Speaker {speaker + 1} of {attendees.length}
              </span>
              <strong>{speakerName(progress)}</strong>
            </p>
            <p role="timer" aria-label="Time left in this turn">
              {clockFace(secondsLeftInTurn(progress))}
            </p>
          </div>
        </div>
        <button className="primary large" onClick={store.send.nextTapped}>
          {isLastSpeaker(progress) ? 'Finish' : `Next: ${attendees[speaker + 1]?.name}`}
        </button>
      </section>

      <LiveTranscript store={store} />

      <Alert store={useScope(store, 'confirmEnd')} className="alert" />
      <Alert store={useScope(store, 'speechAlert')} className="alert" />
    </Page>
  );
}

/** An arc for each speaker, which fills as their turn goes by. */
function Ring({ store }: Props) {
  const { standup, secondsUsed } = useFields(store);
  const share = 360 / standup.attendees.length;
  const gap = share < 360 ? Math.min(3, share / 4) : 0;

  const arc = (at: number, part: number) => ({
    r: 46,
    pathLength: 360,
    transform: `rotate(${at * share + gap / 2 - 90})`,
    style: { strokeDasharray: `${(share - gap) * part} 360` },
  });

  return (
    <svg viewBox="-50 -50 100 100" aria-hidden>
      {standup.attendees.map(({ id }, at) => {
        const start = turnStart(standup, at);
        const spoken = (secondsUsed - start) / Math.max(1, turnStart(standup, at + 1) - start);
        return (
          <g key={id}>
            <circle {...arc(at, 1)} />
            <circle {...arc(at, Math.max(0, Math.min(spoken, 1)))} className="spoken" />
          </g>
        );
      })}
    </svg>
  );
}

function LiveTranscript({ store }: Props) {
  const { isListening, meeting } = useFields(store);
  return (
    <section className="card padded live">
      <h2 data-listening={isListening}>{isListening ? 'Transcribing' : 'Not transcribing'}</h2>
      <Transcript lines={meeting.transcript.slice(-LINES_SHOWN)} />
    </section>
  );
}

/** A meeting is saved when it ends, so the browser asks before the page is closed or reloaded. */
function useLeaveWarning() {
  useEffect(() => {
    const warn = (event: Event) => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, []);
}
