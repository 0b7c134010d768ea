import { type MouseEvent, type ReactNode, useEffect, useRef } from 'react';

interface PageProps {
  title: string;
  subtitle?: ReactNode;
  theme?: string;
  back?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

/** The frame of a screen. Its heading takes the focus, so a screen reader says where the user is. */
export function Page({ title, subtitle, theme, back, action, children }: PageProps) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);

  return (
    <main data-theme={theme}>
      <title>{title}</title>
      <nav>{back}</nav>
      <header>
        <div>
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {subtitle && <p className="quiet">{subtitle}</p>}
        </div>
        {action}
      </header>
      {children}
    </main>
  );
}

interface LinkProps {
  href: string;
  className: string;
  onFollow(): void;
  children: ReactNode;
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
