import { parse, type ParserPlugin } from '@babel/parser';
import type { CallExpression, Node } from '@babel/types';

/** A node, and the nodes that hold it. */
export interface Place<Kind extends Node = Node> {
  node: Kind;
  parent?: Place;
}

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string';

/** Every node of a test file, outer ones first. */
export function parseTestFile(path: string, text: string): Place[] {
  const isTypeScript = /\.[cm]?tsx?$/.test(path);
  const plugins: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors'];
  if (isTypeScript) plugins.push('typescript');
  // In a .ts file `<T>value` is a cast.
  if (!isTypeScript || path.endsWith('x')) plugins.push('jsx');
  const { program } = parse(text, {
    sourceType: 'module',
    plugins,
    errorRecovery: true,
    attachComment: false,
    createParenthesizedExpressions: true,
  });

  const places: Place[] = [{ node: program }];
  for (const parent of places) {
    for (const node of Object.values(parent.node).flat()) {
      if (isNode(node)) places.push({ node, parent });
    }
  }
  return places;
}

export function* ancestorsOf(place: Place): Generator<Place> {
  for (let { parent } = place; parent; parent = parent.parent) yield parent;
}

export const isCall = (place: Place): place is Place<CallExpression> =>
  place.node.type === 'CallExpression' || place.node.type === 'OptionalCallExpression';

/** For `a.b`, the two halves; `a['b']` too. */
export function memberOf(node: Node): { object: Node; property: Node; name: string } | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression')
    return undefined;
  const { object, property, computed } = node;
  if (property.type === 'StringLiteral') return { object, property, name: property.value };
  return property.type === 'Identifier' && !computed
    ? { object, property, name: property.name }
    : undefined;
}

/** The names in a callee such as `test.concurrent.each(cases)`, from the left. */
export function namesIn(callee: Node): string[] {
  if (callee.type === 'Identifier') return [callee.name];
  if (callee.type === 'CallExpression') return namesIn(callee.callee);
  if (callee.type === 'TaggedTemplateExpression') return namesIn(callee.tag);
  const member = memberOf(callee);
  return member ? [...namesIn(member.object), member.name] : [];
}
