import { memo } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import { isImageAddress, isLinkAddress, isLocal } from './addresses';
import { Link } from './link';

const components: Components = {
  a({ href = '', title, children }) {
    if (!isLinkAddress(href)) return children;
    const Anchor = isLocal(href) ? Link : 'a';
    return (
      <Anchor href={href} title={title} rel="nofollow noreferrer">
        {children}
      </Anchor>
    );
  },
  img: ({ src = '', alt, title }) =>
    isImageAddress(src) ? (
      <img src={src} alt={alt} title={title} referrerPolicy="no-referrer" />
    ) : (
      alt
    ),
};

const MOST_MARKS_IN_A_BLOCK = 500;
const TEN_LEVELS_ON_A_LINE = /^(?:[ \t]*(?:>|[-+*][ \t]|\d+[.)][ \t])){10}/m;

/** The parser's time grows with the square of either, so one article could freeze a reader's page. */
function isTooDense(text: string): boolean {
  const blocks = text.split(/\n[ \t\r]*\n/);
  return (
    TEN_LEVELS_ON_A_LINE.test(text) ||
    blocks.some((block) => block.split(/[*_[]/).length - 1 > MOST_MARKS_IN_A_BLOCK)
  );
}

/** react-markdown makes elements and never HTML, so tags in the text are shown as they were typed. */
export const Markdown = memo(({ text }: { text: string }) =>
  isTooDense(text) ? (
    <pre>{text}</pre>
  ) : (
    <ReactMarkdown components={components}>{text}</ReactMarkdown>
  ),
);
