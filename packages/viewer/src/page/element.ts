import { escapeControls } from '@detent/core/internal';

export type Content = Node | string | false | undefined;

/** Makes an element. Text is only ever text, and its control characters are spelt out. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...contents: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const content of contents) {
    if (content) made.append(typeof content === 'string' ? printable(content) : content);
  }
  return made;
}

export function span(className: string, ...contents: Content[]): HTMLSpanElement {
  return element('span', { class: className }, ...contents);
}

export function button(
  attributes: Record<string, string>,
  label: string,
  onClick: () => void,
): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', onClick);
  return made;
}

function printable(text: string): string {
  return text.replace(/[^\n\t]+/g, escapeControls);
}
