import type { Rule, SourceCode } from 'eslint';
import type { CallExpression, Function as FunctionNode, Node } from 'estree';

/** What wraps an expression and leaves its value alone. Most of it is TypeScript's. */
const wrappers = [
  'ChainExpression',
  'TSAsExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
];

export const parentOf = (node: Node): Node => (node as Rule.Node).parent!;

export const unwrap = (node: Node): Node =>
  wrappers.includes(node.type) ? unwrap((node as { expression: Node }).expression) : node;

/** The expression together with all that wraps it. */
export const wrapped = (node: Node): Node =>
  wrappers.includes(parentOf(node).type) ? wrapped(parentOf(node)) : node;

export const isFunction = (node: Node): node is FunctionNode =>
  ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'].includes(node.type);

/** The `b` of `a.b`, `a['b']` and `{ b: value }`. */
export function keyName(node: Node): string | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'Property') return;
  const key = node.type === 'Property' ? node.key : node.property;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

/** The parts of `receiver.method(...args)`. */
export function methodCall(
  node: Node,
): { receiver: Node; method: string; args: CallExpression['arguments'] } | undefined {
  if (node.type !== 'CallExpression') return;
  const callee = unwrap(node.callee);
  if (callee.type !== 'MemberExpression') return;
  return { receiver: unwrap(callee.object), method: keyName(callee) ?? '', args: node.arguments };
}

/** The nodes below `root`. Unless told to, it does not go into the functions among them. */
export function* descendants(
  source: SourceCode,
  root: Node,
  intoFunctions = false,
): Generator<Node> {
  // A stack and not recursion, since a long `a + b + c + ...` is as deep as it is long.
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node !== root) yield node;
    if (node !== root && !intoFunctions && isFunction(node)) continue;
    const children = (source.visitorKeys[node.type] ?? []).flatMap(
      (key) => Reflect.get(node, key) as Node | (Node | null)[] | null,
    );
    for (const child of children.reverse()) if (child) stack.push(child);
  }
}

/** The expressions that a function returns. */
export function resultsOf(source: SourceCode, fn: FunctionNode): Node[] {
  if (fn.body.type !== 'BlockStatement') return [unwrap(fn.body)];
  return [...descendants(source, fn)].flatMap((node) =>
    node.type === 'ReturnStatement' && node.argument ? [unwrap(node.argument)] : [],
  );
}

/** The value under this name in an object literal. */
export function propertyOf(object: Node | undefined, name: string): Node | undefined {
  const entries = object?.type === 'ObjectExpression' ? object.properties : [];
  const entry = entries.find((each) => keyName(each) === name);
  return entry?.type === 'Property' ? entry.value : undefined;
}

/** Whether a name is only spoken of by a type, as in `typeof state.id`. */
export const isInType = (name: Node): boolean =>
  ['TSTypeQuery', 'TSQualifiedName'].includes(parentOf(name).type);
