import type { Store } from 'detent';
import { useBinding, useFields } from 'detent/react';
import type { KeyboardEvent } from 'react';
import type { Notepad } from './notepad';

export function NotepadView({ store }: { store: Store<typeof Notepad> }) {
  const history = store.scope('note');
  const note = history.scope('present');
  const { couldNotLoad } = useFields(store);
  const { at, steps } = useFields(history);
  const [title, setTitle] = useBinding(note, 'title');
  const [text, setText] = useBinding(note, 'text');

  // In place of the browser's own undo, which knows only the field that has the focus.
  function onKeyDown(event: KeyboardEvent) {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
    event.preventDefault();
    if (event.shiftKey) history.send.redone();
    else history.send.undone();
  }

  return (
    <div className="column" onKeyDown={onKeyDown}>
      {couldNotLoad && (
        <p className="error" role="alert">
          The saved note could not be read, so this is a new one.
        </p>
      )}
      <label className="field">
        Title
        <input value={title} onChange={(event) => setTitle(event.target.value)} />
      </label>
      <label className="field">
        Text
        <textarea rows={6} value={text} onChange={(event) => setText(event.target.value)} />
      </label>
      <div className="toolbar">
        <button aria-disabled={at === 0} onClick={history.send.undone}>
          Undo
        </button>
        <button aria-disabled={at === steps.length - 1} onClick={history.send.redone}>
          Redo
        </button>
        <button className="quiet" onClick={note.send.clearTapped}>
          Clear
        </button>
        <p className="muted">
          Step {at} of {steps.length - 1}
        </p>
      </div>
    </div>
  );
}
