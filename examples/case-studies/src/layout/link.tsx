import type { ComponentProps, MouseEvent } from 'react';

interface LinkProps extends ComponentProps<'a'> {
  href: string;
  onFollow: () => void;
}

/** A real link, which can be copied or opened in a new tab. A plain click goes to the store. */
export function Link({ onFollow, ...attributes }: LinkProps) {
  function onClick(event: MouseEvent) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    onFollow();
  }
  return <a {...attributes} onClick={onClick} />;
}
