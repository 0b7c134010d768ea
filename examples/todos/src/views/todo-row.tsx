import type { Store } from 'detent';
import { useBinding, useFields } from 'detent/react';
import { type KeyboardEvent, memo, useRef } from 'react';
import type { Todo } from '../todo';

export const TodoRow = memo(function TodoRow({ store }: { store: Store<typeof Todo> }) {
  const { title, done } = useFields(store);
  const [draft, setDraft] = useBinding(store, 'draft');
  const editButton = useRef<HTMLButtonElement>(null);

  const onKeyDown = (event: KeyboardEvent) => {
    // While an input method is composing, these keys are its own.
    if (event.nativeEvent.isComposing || !['Enter', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Escape') store.send.editCancelled();
    // Leaving the field finishes the edit.
    editButton.current?.focus();
  };

  return (
    <li>
      {draft === null ? (
        <label>
          <input type="checkbox" checked={done} onChange={store.send.toggled} />
          <span>{title}</span>
        </label>
      ) : (
        <input
          aria-label="Title"
          value={draft}
          onChange={(event) => setDraft(event.target.value)}
          onKeyDown={onKeyDown}
          onBlur={store.send.editFinished}
          autoFocus
        />
      )}
      <button ref={editButton} aria-label={`Edit ${title}`} onClick={store.send.editTapped}>
        Edit
      </button>
      <button className="delete" aria-label={`Delete ${title}`} onClick={store.send.deleteTapped}>
        Delete
      </button>
    </li>
  );
});
