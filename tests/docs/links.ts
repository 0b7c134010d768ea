import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Page, type Problem, readPage } from './page';

export function brokenLinks(page: Page): Problem[] {
  return page.links.flatMap(({ url, line }) => {
    const fault = faultOf(url, page);
    return fault ? [{ path: page.path, line, message: `The link to ${url} ${fault}.` }] : [];
  });
}

function faultOf(url: string, page: Page): string | undefined {
  if (/^[a-z][a-z+.-]*:/i.test(url)) return;
  const [file, anchor] = url.split('#').map(decodeURIComponent);
  const target = file ? resolve(dirname(page.path), file) : page.path;
  if (!existsSync(target)) return 'leads to no file';
  if (anchor && target.endsWith('.md') && !readPage(target).anchors.has(anchor)) {
    return 'leads to no heading';
  }
}
