/** Code whose line breaks are not chosen yet. An array is its parts in a row. */
export type Doc = string | readonly Doc[] | List;

/** Items between brackets: on one line if they fit, or else one to a line. */
interface List {
  open: string;
  items: readonly Doc[];
  close: string;
}

/** How the file that the code is for is formatted. */
export interface CodeStyle {
  quote: "'" | '"';
  indent: string;
  semicolon: ';' | '';
  width: number;
}

export const defaultStyle: CodeStyle = { quote: "'", indent: '  ', semicolon: ';', width: 80 };

export const list = (open: string, items: readonly Doc[], close: string): Doc => ({
  open,
  items,
  close,
});

const isList = (doc: Doc): doc is List => typeof doc === 'object' && 'items' in doc;

/** A call. Where only its last argument is a list, that one breaks, and the brackets stay tight. */
export function call(callee: Doc, ...args: Doc[]): Doc {
  const last = args.at(-1);
  const before = args.slice(0, -1);
  return last && isList(last) && !before.some(isList)
    ? [callee, '(', before.map((arg) => [arg, ', ']), last, ')']
    : [callee, list('(', args, ')')];
}

export function oneLine(doc: Doc): string {
  if (typeof doc === 'string') return doc;
  if (!isList(doc)) return doc.map(oneLine).join('');
  const padding = doc.open.endsWith('{') && doc.items.length ? ' ' : '';
  return doc.open + padding + doc.items.map(oneLine).join(', ') + padding + doc.close;
}

/** The lines of `doc`, none of them indented further than it needs. */
export function layOut(doc: Doc, { indent, width }: CodeStyle = defaultStyle): string[] {
  const lines: string[] = [];
  let line = '';
  const startLine = (margin: string): void => {
    lines.push(line);
    line = margin;
  };

  function write(part: Doc, margin: string, reserved: number): void {
    const flat = oneLine(part);
    const isEmpty = isList(part) && !part.items.length;
    if (typeof part === 'string' || isEmpty || line.length + flat.length + reserved <= width) {
      line += flat;
    } else if (isList(part)) {
      line += part.open;
      for (const item of part.items) {
        startLine(margin + indent);
        write(item, margin + indent, 1);
        line += ',';
      }
      startLine(margin);
      line += part.close;
    } else {
      part.forEach((piece, index) => {
        const rest = part.slice(index + 1);
        const isLastBreak = rest.every((later) => typeof later === 'string');
        write(piece, margin, isLastBreak ? rest.join('').length + reserved : 0);
      });
    }
  }

  write(doc, '', 0);
  return [...lines, line];
}
