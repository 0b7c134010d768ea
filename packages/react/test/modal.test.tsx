// @vitest-environment jsdom
// What only a browser can show (the Escape key, focus, animation) is in tests/browser.
import { act, fireEvent, screen } from '@testing-library/react';
import { type Action, createStore, type StateOf, type Store } from 'detent';
import { Alert, Modal, useScope, useStoreState } from 'detent/react';
import { describe, expect, it } from 'vitest';
import { App, Row, type Screen } from './fixtures/features';
import { mount, useCleanDom } from './fixtures/rendering';

useCleanDom();

const Editor = ({ row }: { row: Store<typeof Row> }) => (
  <input defaultValue={useStoreState(row).title} />
);

function presenting(sheet: StateOf<typeof Screen>) {
  const sent: Action[] = [];
  const store = createStore(App, {
    state: { ...App.state(), sheet },
    plugins: [{ attach: () => ({ onAction: ({ action }) => sent.push(action) }) }],
  });
  const view = mount(() => (
    <>
      <Modal store={useScope(store, 'sheet', 'row')}>{(row) => <Editor row={row} />}</Modal>
      <Alert store={useScope(store, 'sheet', 'confirm')} />
    </>
  ));
  return { store, sent, view };
}
const cancel = (target: Element) =>
  fireEvent(target, new Event('cancel', { bubbles: true, cancelable: true }));

describe('Modal', () => {
  const row = (id: string) => ({ case: 'row' as const, state: Row.state(id) });

  it('sends dismiss on cancel, closes, and lets go of the child', () => {
    const { sent } = presenting(row('a'));
    const dialog = screen.getByRole<HTMLDialogElement>('dialog');
    cancel(dialog);
    expect([sent, dialog.open]).toEqual([[App.actions.sheet.dismiss()], false]);
    expect(dialog.innerHTML).toBe('');
  });

  it('ignores a cancel that bubbles up from a file input', () => {
    const { sent } = presenting(row('a'));
    cancel(screen.getByRole('textbox'));
    expect(sent).toEqual([]);
  });

  it('mounts afresh for another child', () => {
    const { store } = presenting(row('a'));
    act(() => void store.send.edited((s) => (s.sheet = row('b'))));
    expect(screen.getByRole<HTMLInputElement>('textbox').value).toBe('row b');
  });
});

describe('Alert', () => {
  const confirm: StateOf<typeof Screen> = {
    case: 'confirm',
    state: {
      title: '<b>Delete?</b>',
      message: 'For good.',
      buttons: [
        { label: 'Delete', action: 'confirmed', payload: 3, role: 'destructive' },
        { label: 'Keep' },
      ],
    },
  };

  it('is named by its title and described by its message, as text', () => {
    presenting(confirm);
    const alert = screen.getByRole('alertdialog', {
      name: '<b>Delete?</b>',
      description: 'For good.',
    });
    expect(alert.querySelector('[data-role=destructive]')!.textContent).toBe('Delete');
  });

  it.each([
    ['Delete', App.actions.sheet.confirm.confirmed(3)],
    ['Keep', App.actions.sheet.dismiss()],
  ])('sends the action of %s and closes', (label, action) => {
    const { store, sent } = presenting(confirm);
    fireEvent.click(screen.getByText(label));
    expect([sent, store.state.sheet]).toEqual([[action], null]);
  });
});
