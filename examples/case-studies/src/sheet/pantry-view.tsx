import type { Store } from 'detent';
import { Alert, Modal, useBinding, useScope, useFields } from 'detent/react';
import type { ItemEditor } from './item-editor';
import type { Pantry } from './pantry';

export function PantryView({ store }: { store: Store<typeof Pantry> }) {
  const { items } = useFields(store);
  return (
    <div className="column">
      <div className="spread">
        <h2>Pantry</h2>
        <button className="primary" onClick={store.send.addTapped}>
          Add item
        </button>
      </div>
      {items.length === 0 && <p className="muted">The shelves are bare.</p>}
      <ul className="list" aria-label="Items">
        {items.map((item) => (
          <li key={item.id}>
            <span className="grow">
              {item.name} <span className="muted">{item.amount}</span>
            </span>
            <button
              className="quiet"
              aria-label={`Edit ${item.name}`}
              onClick={() => store.send.editTapped(item)}
            >
              Edit
            </button>
            <button
              className="quiet"
              aria-label={`Remove ${item.name}`}
              onClick={() => store.send.removeTapped(item)}
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
      <Modal store={useScope(store, 'destination', 'edit')} className="sheet" aria-label="Item">
        {(editor) => <ItemEditorView store={editor} />}
      </Modal>
      <Alert store={useScope(store, 'destination', 'confirm')} className="alert" />
    </div>
  );
}

function ItemEditorView({ store }: { store: Store<typeof ItemEditor> }) {
  const [name, setName] = useBinding(store, 'name');
  const [amount, setAmount] = useBinding(store, 'amount');
  return (
    <form
      className="column"
      onSubmit={(event) => {
        event.preventDefault();
        store.send.saveTapped();
      }}
    >
      <h2>Item</h2>
      <label className="field">
        Name
        <input autoFocus value={name} onChange={(event) => setName(event.target.value)} />
      </label>
      <label className="field">
        Amount
        <input value={amount} onChange={(event) => setAmount(event.target.value)} />
      </label>
      <div className="buttons">
        <button type="button" onClick={store.send.cancelTapped}>
          Cancel
        </button>
        <button className="primary" disabled={!name.trim()}>
          Save
        </button>
      </div>
    </form>
  );
}
