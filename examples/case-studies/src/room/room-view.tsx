import type { Store } from 'detent';
import { useFields } from 'detent/react';
import { ROOMS } from './chat';
import { backOff, type Room } from './room';

export function RoomView({ store }: { store: Store<typeof Room> }) {
  const { name, connection, failures, messages } = useFields(store);
  const status = {
    connecting: 'Connecting…',
    live: 'Live',
    waiting: `Offline. Next try after ${backOff(failures) / 1000} s.`,
  }[connection];

  return (
    <div className="column">
      <label className="field">
        Room
        <select
          value={name ?? ''}
          onChange={({ target }) =>
            store.send.roomChosen(ROOMS.find((room) => room === target.value) ?? null)
          }
        >
          {ROOMS.map((room) => (
            <option key={room} value={room}>
              #{room}
            </option>
          ))}
          <option value="">None</option>
        </select>
      </label>

      <div className="messages" role="log" aria-label="Messages" tabIndex={0}>
        <ul>
          {messages.map(({ id, from, text }) => (
            <li key={id}>
              <b>{from}</b> {text}
            </li>
          ))}
        </ul>
      </div>

      <div className="spread">
        <p className="connection" role="status" data-connection={name && connection}>
          {name ? status : 'Not in a room'}
        </p>
        <button
          disabled={!name}
          onClick={connection === 'waiting' ? store.send.retryTapped : store.send.cutOffTapped}
        >
          {connection === 'waiting' ? 'Try now' : 'Cut the line'}
        </button>
      </div>
    </div>
  );
}
