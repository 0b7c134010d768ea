import { ancestorsOf, isCall, memberOf, type Place } from './syntax';
import type { TestFile } from './test-file';

/** Whether the test catches the step's failure, or hands it on as in `expect(step).rejects`. */
export function isMeantToFail(member: Place): boolean {
  const { parent: call } = member;
  const user = call && isCall(call) && call.node.callee === member.node && call.parent;
  if (user && (isCall(user) || memberOf(user.node))) return true;
  return [...ancestorsOf(member)].some(
    ({ node, parent }) =>
      parent?.node.type === 'TryStatement' && parent.node.block === node && !!parent.node.handler,
  );
}

/**
 * What the test does with its store after the statement that reads `store.state`, moving a clock
 * aside: `send` or `finish`, `nothing`, or something `unknown`, which may well receive actions.
 */
export function nextUseAfter(
  read: Place,
  file: TestFile,
): 'send' | 'finish' | 'nothing' | 'unknown' {
  const ancestors = [...ancestorsOf(read)];
  const statement = ancestors.find(({ parent }) => parent?.node.type === 'BlockStatement');
  const test = ancestors.find(({ node }) => node.type.endsWith('FunctionExpression'));
  if (!statement || !test) return 'unknown';
  const store = file.source(memberOf(read.node)!.object);
  const later = file.places
    .filter(({ node }) => node.start! >= statement.node.start! && node.end! <= test.node.end!)
    .sort((a, b) => a.node.start! - b.node.start!);

  for (const { node } of later) {
    if (
      node.type === 'ReturnStatement' ||
      /^(exhaustive|receive|skipReceivedActions)$/.test(memberOf(node)?.name ?? '')
    ) {
      return 'unknown';
    }
    if (node.type !== 'AwaitExpression') continue;
    const callee =
      node.argument.type === 'CallExpression' ? memberOf(node.argument.callee) : undefined;
    if (callee?.name === 'advance' || callee?.name === 'run') continue;
    const name = callee && file.source(callee.object) === store && callee.name;
    return name === 'send' || name === 'finish' ? name : 'unknown';
  }
  return 'nothing';
}
