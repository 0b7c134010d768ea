import type { Store } from 'detent';
import { useFields } from 'detent/react';
import type { Toasts } from '../features/toasts';

export function ToastsView({ store }: { store: Store<typeof Toasts> }) {
  return (
    <div className="toasts" aria-live="polite">
      {useFields(store).showing.map(({ id, text }) => (
        <div key={id} className="toast">
          {text}
          <button className="icon-button" aria-label="Close" onClick={() => store.send.closed(id)}>
            ×
          </button>
        </div>
      ))}
    </div>
  );
}
