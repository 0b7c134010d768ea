import type { Store } from 'detent';
import { useBinding, useEach } from 'detent/react';
import { useRef } from 'react';
import type { Folder } from './folder';

interface FolderViewProps {
  store: Store<typeof Folder>;
  /** The top folder has none, and cannot be deleted. */
  focusParent?: () => void;
}

export function FolderView({ store, focusParent }: FolderViewProps) {
  const [name, setName] = useBinding(store, 'name');
  const [open, setOpen] = useBinding(store, 'open');
  const folders = useEach(store, 'folders');
  const toggle = useRef<HTMLButtonElement>(null);

  function remove() {
    focusParent?.();
    store.send.deleteTapped();
  }

  return (
    <>
      <div className="folder">
        <button
          ref={toggle}
          className="quiet"
          aria-label={`Contents of ${name}`}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          {open ? '▾' : '▸'}
        </button>
        <input aria-label="Folder name" value={name} onChange={(e) => setName(e.target.value)} />
        <button
          className="quiet"
          aria-label={`Add a folder to ${name}`}
          onClick={store.send.addTapped}
        >
          +
        </button>
        {focusParent && (
          <button className="quiet" aria-label={`Delete ${name}`} onClick={remove}>
            ×
          </button>
        )}
      </div>
      {open && (
        <ul className="folders">
          {folders.map((child) => (
            <li key={child.id}>
              <FolderView store={child} focusParent={() => toggle.current?.focus()} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
