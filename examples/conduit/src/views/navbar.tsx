import { useFields } from 'detent/react';
import type { ReactNode } from 'react';
import { authState } from '../features/auth-state';
import { profileUrl } from '../routes';
import { useApp, useSession } from './app-store';
import { Avatar } from './avatar';
import { Link, NavLink } from './link';

export function Navbar() {
  const session = useSession();
  const status = authState(session);
  return (
    <nav className="navbar" aria-label="Main">
      <div className="container">
        <Link className="navbar-brand wordmark" href="/">
          conduit
        </Link>
        <ul>
          <Item href="/">Home</Item>
          {status === 'unauthenticated' && (
            <>
              <Item href="/login">Sign in</Item>
              <Item href="/register">Sign up</Item>
            </>
          )}
          {status === 'unavailable' && <li className="nav-status">Connecting…</li>}
          {session.user && (
            <>
              <Item href="/editor">Write</Item>
              <Item href="/settings">Settings</Item>
              <Item href={profileUrl(session.user.username)}>
                <Avatar image={session.user.image} className="user-pic" />
                <span className="nav-name">{session.user.username}</span>
              </Item>
            </>
          )}
        </ul>
      </div>
    </nav>
  );
}

function Item({ href, children }: { href: string; children: ReactNode }) {
  const [path] = useFields(useApp()).url.split('?');
  return (
    <NavLink href={href} isActive={path === href}>
      {children}
    </NavLink>
  );
}
