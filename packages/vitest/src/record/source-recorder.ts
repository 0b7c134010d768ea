import type { CallExpression, Node } from '@babel/types';
import type { Action } from '@detent/core';
import {
  type ChangeCode,
  type Creators,
  expectationCode,
  parametersCode,
  receivedCode,
  stepCode,
  type Transition,
  type Typing,
} from '@detent/print/internal';
import type { Gap, Recorder, Step } from '@detent/test/internal';

import { actionsExpression } from './actions-expression';
import type { FileStyle } from './file-style';
import { isMeantToFail, nextUseAfter } from './intent';
import { placeReceive, slotOf } from './placement';
import type { Recording } from './recording';
import { memberOf, type Place } from './syntax';
import { TestFile } from './test-file';

// Keyed by vitest's object for this run, so that a rerun in watch mode reads the file afresh.
const files = /* @__PURE__ */ new WeakMap<object, TestFile>();

const lineOf = (node: Node): number => node.loc!.start.line;

/** The name of a closure's parameter, less the underscore that says it is not used. */
function parameterOf(closure: Node | undefined, position: number): string | undefined {
  const named = closure && 'params' in closure ? closure.params[position] : undefined;
  return named?.type === 'Identifier' ? /^_*([a-z$].*)/i.exec(named.name)?.[1] : undefined;
}

/** Turns what one TestStore wants recorded into edits of the test's source. */
export class SourceRecorder implements Recorder {
  private readonly examples: [Step, Action][] = [];
  private actions?: string;

  constructor(
    readonly rewrites: boolean,
    private readonly feature: Creators,
    private readonly suite: { filepath: string },
    private readonly recording: Recording,
    /** Nothing for a file in JavaScript. */
    private readonly typing: () => Typing | undefined,
  ) {}

  /** Read at the first need, so that a test that passes costs nothing. */
  private get file(): TestFile {
    if (!files.has(this.suite)) files.set(this.suite, new TestFile(this.suite.filepath));
    return files.get(this.suite)!;
  }

  async settle(): Promise<void> {
    // From inside a microtask, the next tick comes after all the others and before any timer.
    await Promise.resolve();
    await new Promise((resolve) => process.nextTick(resolve));
  }

  learn(step: Step, action: Action): void {
    this.examples.push([step, action]);
  }

  isMeantToFail(step: Step): boolean {
    try {
      return isMeantToFail(this.file.memberOf(step));
    } catch {
      // The attempt to record will give the reason.
      return false;
    }
  }

  neverReceivesAfter(read: Step, isFinishedAtEnd: boolean): boolean {
    try {
      const next = nextUseAfter(this.file.soleMemberOf(read), this.file);
      const isSure = next === 'nothing' ? isFinishedAtEnd : next !== 'unknown';
      return isSure && !this.isMeantToFail(read);
    } catch {
      return false;
    }
  }

  writeClosure(step: Step, transition: Transition): void {
    const { action } = transition;
    const { node } = this.editableCall(step);
    const [sent, closure] = node.arguments as [Node, Node?];
    const names = { parameter: parameterOf(closure, 0), sharedParameter: parameterOf(closure, 1) };
    const isOnOwnLine = lineOf(sent) > memberOf(node.callee)!.property.loc!.start.line;
    const margin = this.file.marginOf(isOnOwnLine ? sent : node);
    const style = this.styleAt(margin + this.file.style.indent);
    const lines = this.usable(
      expectationCode(transition, { ...style, ...names, typing: this.typing() }),
    );

    const body = lines.map((line) => style.indent + line);
    const separator = isOnOwnLine ? `,${style.newline}${margin}` : ', ';
    const text = lines.length
      ? separator + this.join([`(${parametersCode(transition, names)}) => {`, ...body, '}'], margin)
      : '';
    const verb = !closure ? 'wrote' : lines.length ? 'rewrote' : 'removed';
    const edit =
      closure && lines.length
        ? { start: closure.start!, end: closure.end!, text: text.slice(separator.length) }
        : { start: sent.end!, end: (closure ?? sent).end!, text };
    this.recording.add(this.file, edit, lineOf(node), `${verb} the closure for \`${action.type}\``);
  }

  replaceReceived(step: Step, { action }: Transition): void {
    const { node } = this.editableCall(step);
    const expected = node.arguments[0]!;
    const margin = this.file.marginOf(expected);
    const code = receivedCode(
      this.feature,
      this.actionsExpression(),
      action,
      this.styleAt(margin),
      this.typing(),
    );
    const text = this.join(this.usable(code), margin);
    this.recording.add(
      this.file,
      { start: expected.start!, end: expected.end!, text },
      lineOf(node),
      `rewrote the action \`${action.type}\``,
    );
  }

  removeReceive(step: Step): void {
    const call = this.editableCall(step);
    const { statement } = slotOf(call);
    if (call.parent?.parent?.node !== statement || statement.type !== 'ExpressionStatement') {
      throw new Error('the `receive` is part of a longer statement');
    }
    const { text } = this.file;
    const lineBreak = /(\r\n?|\n)[ \t]*$/.exec(text.slice(0, statement.start!));
    const hasOwnLines = lineBreak && /^[ \t]*[\r\n]/.test(text.slice(statement.end!));
    const edit = {
      start: hasOwnLines ? lineBreak.index : statement.start!,
      end: statement.end!,
      text: '',
    };
    this.recording.add(
      this.file,
      edit,
      lineOf(statement),
      'removed a `receive` that nothing answers',
    );
  }

  insertReceive(gap: Gap, transition: Transition): void {
    const { slot, after: previous, store } = placeReceive(this.file, gap);
    const { statement, block } = slot;
    const margin = this.file.marginOf(statement);
    const style = this.styleAt(margin);
    const names = { store, actions: this.actionsExpression() };
    const lines = this.usable(
      stepCode('receive', this.feature, names, transition, style, this.typing()),
    );

    // A comment at the end of a line stays with that line.
    const end = previous ? previous.end! : block.start! + 1;
    const trailing = /^[ \t]*(\/\/.*|\/\*((?!\*\/).)*\*\/[ \t]*)?(?=[\r\n])/.exec(
      this.file.text.slice(end),
    );
    const start = end + (trailing?.[0].length ?? 0);
    const code = style.newline + margin + this.join(lines, margin);
    const text = trailing || code.endsWith(';') ? code : `${code};`;
    const line = (previous?.loc!.end ?? block.loc!.start).line;
    this.recording.add(
      this.file,
      { start, end: start, text },
      line,
      `added a receive of \`${transition.action.type}\``,
    );
  }

  private editableCall(step: Step): Place<CallExpression> {
    const call = this.file.callOf(step);
    if (call.node.arguments.some(({ type }) => type === 'SpreadElement')) {
      throw new Error('its arguments are spread');
    }
    return call;
  }

  private actionsExpression(): string {
    return (this.actions ??= actionsExpression(this.file, this.feature.name, this.examples));
  }

  private usable({ lines, gaps, classes }: ChangeCode): string[] {
    if (gaps.length) throw new Error(`no code can rebuild ${gaps.join(' or ')}`);
    const missing = classes.filter((name) => !this.file.declares(name));
    if (missing.length)
      throw new Error(`the code needs ${missing.join(' and ')}, which the file does not import`);
    return lines;
  }

  private styleAt(margin: string): FileStyle {
    return { ...this.file.style, width: this.file.style.width - margin.length };
  }

  private join(lines: string[], margin: string): string {
    return lines.join(this.file.style.newline + margin);
  }
}
