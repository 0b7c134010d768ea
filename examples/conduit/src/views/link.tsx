import type { ComponentProps, MouseEvent } from 'react';
import { useApp } from './app-store';

export function Link({ href, ...props }: ComponentProps<'a'> & { href: string }) {
  const { send } = useApp();
  function follow(event: MouseEvent) {
    // With one of these keys, the user asks the browser for a tab or a download.
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    send.linkFollowed(href);
  }
  return <a {...props} href={href} onClick={follow} />;
}

export function NavLink({
  isActive,
  ...props
}: ComponentProps<typeof Link> & { isActive: boolean }) {
  return (
    <li>
      <Link
        {...props}
        className={isActive ? 'nav-link active' : 'nav-link'}
        aria-current={isActive ? 'page' : undefined}
      />
    </li>
  );
}
