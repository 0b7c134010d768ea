import type { Store } from 'detent';
import { useBinding, useStore, useFields } from 'detent/react';
import { useEffect } from 'react';
import { places } from './places';
import { Sun } from './sun';

interface Props {
  store: Store<typeof Sun>;
}

export function SunView({ store }: Props) {
  // The same feature and the same view. Only the context differs.
  const preview = useStore(Sun, { context: 'preview' });
  return (
    <div className="column">
      <Almanac store={store} title="Live" note="Worked out in this page by SunCalc." />
      <hr />
      <Almanac store={preview} title="Preview" note="The same times, whatever you choose." />
    </div>
  );
}

function Almanac({ store, title, note }: Props & { title: string; note: string }) {
  const [place, setPlace] = useBinding(store, 'place');
  const [date, setDate] = useBinding(store, 'date');
  useEffect(() => void store.send.appeared(), [store]);

  return (
    <section className="column" aria-label={title}>
      <div>
        <h2>{title}</h2>
        <p className="muted">{note}</p>
      </div>
      <div className="pair">
        <label className="field">
          Place
          <select
            value={place.name}
            onChange={(event) => setPlace(places[event.target.selectedIndex] ?? place)}
          >
            {places.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <label className="field">
          Date
          <input
            type="date"
            max="9999-12-31"
            value={date}
            onChange={(event) => setDate(event.target.value)}
          />
        </label>
      </div>
      <div role="status">
        <Times store={store} />
      </div>
    </section>
  );
}

function Times({ store }: Props) {
  const { daylight } = useFields(store);
  if (!daylight) return <p className="figure">Choose a date.</p>;
  if (daylight.kind === 'unknown') return <p className="figure">The times could not be found.</p>;
  if (daylight.kind === 'polar day') return <p className="figure">The sun does not set.</p>;
  if (daylight.kind === 'polar night') return <p className="figure">The sun does not rise.</p>;
  return (
    <div className="pair">
      <p className="figure">
        Sunrise <b>{daylight.sunrise}</b>
      </p>
      <p className="figure">
        Sunset <b>{daylight.sunset}</b>
      </p>
    </div>
  );
}
