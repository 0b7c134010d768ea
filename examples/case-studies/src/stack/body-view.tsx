import type { Store } from 'detent';
import { useBinding, useFields } from 'detent/react';
import { Link } from '../layout/link';
import type { Body } from './body';
import { factsOf, pathTo, satellitesOf } from './solar-system';

export function BodyView({ store }: { store: Store<typeof Body> }) {
  const { name } = useFields(store);
  const [note, setNote] = useBinding(store, 'note');
  const facts = factsOf(name);
  return (
    <div className="column">
      <div className="spread">
        <div>
          <h2>{name}</h2>
          <p className="muted">Radius {facts?.radiusKm.toLocaleString('en')} km</p>
        </div>
        <button onClick={store.send.backTapped}>Back to {facts?.orbits ?? 'the index'}</button>
      </div>
      <label className="field">
        A note, which stays while you go deeper
        <input value={note} onChange={(event) => setNote(event.target.value)} />
      </label>
      <ul className="list" aria-label="In orbit">
        {satellitesOf(name).map((satellite) => (
          <li key={satellite}>
            <Link
              className="spread grow"
              href={pathTo(satellite)}
              onFollow={() => store.send.satelliteTapped(satellite)}
            >
              {satellite} <span aria-hidden>→</span>
            </Link>
          </li>
        ))}
      </ul>
      <p className="muted">Try the browser’s Back, Forward and Reload, or edit the address.</p>
    </div>
  );
}
