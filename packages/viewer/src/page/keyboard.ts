import { button, element } from './element';

export interface Shortcut {
  /** As `KeyboardEvent.key` names them. */
  keys: string[];
  help: string;
  run(): void;
}

const CAPS: Record<string, string> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Escape: 'Esc',
};

/** The keys that still move through the timeline while the reader types a search. */
const WHILE_TYPING = ['ArrowUp', 'ArrowDown', 'PageUp', 'PageDown', 'Escape'];

/** The keys that scroll a pane, when the focus is in one. */
const SCROLLING = ['ArrowUp', 'ArrowDown', 'PageUp', 'PageDown', 'Home', 'End'];

/** Listens for the shortcuts, and returns a dialog that lists them. `?` opens it. */
export function listenForKeys(shortcuts: Shortcut[]): HTMLDialogElement {
  const all = [...shortcuts, { keys: ['?'], help: 'This list', run: () => help.showModal() }];
  const rows = all.flatMap(({ keys, help: text }) => [
    element('dt', {}, ...keys.map((key) => element('kbd', {}, CAPS[key] ?? key))),
    element('dd', {}, text),
  ]);
  const close = button({}, 'Close', () => help.close());
  const help = element(
    'dialog',
    { 'aria-label': 'Keys' },
    element('h2', {}, 'Keys'),
    element('dl', {}, ...rows),
    close,
  );

  addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey, isComposing } = event;
    const target = event.target as Element;
    if (ctrlKey || metaKey || altKey || isComposing || help.open) return;
    if (target.matches('[type=search]') && !WHILE_TYPING.includes(key)) return;
    if (target.closest('.detail') && SCROLLING.includes(key)) return;
    const shortcut = all.find(({ keys }) => keys.includes(key));
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run();
  });
  return help;
}
