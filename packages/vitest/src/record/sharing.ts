import { ancestorsOf, isCall, namesIn, type Place } from './syntax';

export const isLoop = ({ node }: Place): boolean =>
  /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
const callable = /Function(Declaration|Expression)$|Method$/;
const testOrSuite = /^(it|test|describe|suite)$/;

/** Why the code at `place` may serve many cases, so that no one assertion fits it. */
export function whyShared(place: Place): string | undefined {
  for (const ancestor of ancestorsOf(place)) {
    const { node, parent } = ancestor;
    if (isLoop(ancestor)) return 'it is in a loop';
    if (!callable.test(node.type)) continue;
    if (!parent || !isCall(parent)) return 'it is in a helper function';

    const names = namesIn(parent.node.callee);
    const last = names.at(-1) ?? '';
    if (last === 'each' || last === 'for') return `it is in ${names.join('.')}`;
    if (/^(forEach|map|flatMap|reduce)$/.test(last)) return 'it is in a loop';
    if (/^(before|after|around)(Each|All)$/.test(last)) return `it is in ${last}`;
    // `test.extend` makes a test function under any name, and its title gives it away.
    const hasTitle = /^(String|Template)Literal$/.test(parent.node.arguments[0]?.type ?? '');
    if (!hasTitle && !names.some((name) => testOrSuite.test(name))) {
      return 'it is in a helper function';
    }
  }
  return undefined;
}
