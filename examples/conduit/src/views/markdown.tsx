import { Component, memo, type ReactNode } from 'react';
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

/** react-markdown makes elements and never HTML, so tags in the text are shown as they were typed. */
export const Markdown = memo(({ text }: { text: string }) => (
  <OrPlainText key={text} text={text}>
    <ReactMarkdown components={components}>{text}</ReactMarkdown>
  </OrPlainText>
));

/** Thousands of nested quotations overflow the parser's stack, which must not take the page down. */
class OrPlainText extends Component<{ text: string; children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError() {
    return { hasFailed: true };
  }

  override render() {
    return this.state.hasFailed ? <pre>{this.props.text}</pre> : this.props.children;
  }
}
