import type { Store } from 'detent';
import { useFields } from 'detent/react';
import type { Timer } from './timer';

export function TimerView({ store }: { store: Store<typeof Timer> }) {
  const { seconds, left, running } = useFields(store);
  return (
    <div className="column centred">
      <div className="dial">
        <svg viewBox="0 0 100 100" aria-hidden>
          <circle cx="50" cy="50" r="46" />
          <circle
            cx="50"
            cy="50"
            r="46"
            pathLength={seconds}
            strokeDasharray={`${left} ${seconds}`}
          />
        </svg>
        <span role="timer">{left}</span>
      </div>
      <p className="muted" role="status">
        {left === 0 ? 'Time is up.' : 'seconds left'}
      </p>
      <div className="buttons">
        <button
          className="primary"
          onClick={running ? store.send.pauseTapped : store.send.startTapped}
        >
          {running ? 'Pause' : 'Start'}
        </button>
        <button onClick={store.send.resetTapped}>Reset</button>
      </div>
    </div>
  );
}
