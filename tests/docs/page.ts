import { readFileSync } from 'node:fs';
import Slugger from 'github-slugger';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { toString } from 'mdast-util-to-string';

export interface Block {
  readonly language: string;
  readonly title: string | undefined;
  readonly code: string;
  /** The line of the opening fence. */
  readonly line: number;
}

export interface Page {
  readonly path: string;
  readonly blocks: Block[];
  readonly links: { url: string; line: number }[];
  readonly anchors: Set<string>;
}

/** Something wrong at a line of a page. */
export interface Problem {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

type Root = ReturnType<typeof fromMarkdown>;
type MarkdownNode = Root | Root['children'][number];

function* walk(node: MarkdownNode): Generator<MarkdownNode> {
  yield node;
  if ('children' in node) for (const child of node.children) yield* walk(child);
}

export function readPage(path: string): Page {
  const page: Page = { path, blocks: [], links: [], anchors: new Set() };
  const slugger = new Slugger();
  for (const node of walk(fromMarkdown(readFileSync(path)))) {
    const line = node.position?.start.line ?? 1;
    if (node.type === 'heading') page.anchors.add(slugger.slug(toString(node)));
    if ('url' in node) page.links.push({ url: node.url, line });
    if (node.type === 'html') {
      for (const [, url] of node.value.matchAll(/(?:href|src)="(.+?)"/g)) {
        page.links.push({ url: url!, line });
      }
    }
    if (node.type === 'code') {
      const title = node.meta?.match(/title="(.+?)"/)?.[1];
      page.blocks.push({ language: node.lang ?? '', title, code: node.value, line });
    }
  }
  return page;
}
