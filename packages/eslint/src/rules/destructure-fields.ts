import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { iterationMethods } from '../handlers';
import { detentCallee } from '../names';
import { isFunction, isInType, methodCall, parentOf, wrapped } from '../syntax';

/** Whether the expression's fields are read on the spot, and it goes no further. */
function isTakenApart(expression: Node): boolean {
  const node = wrapped(expression);
  const parent = parentOf(node);
  switch (parent.type as string) {
    case 'MemberExpression':
      return Reflect.get(parent, 'object') === node;
    case 'VariableDeclarator':
    case 'AssignmentExpression':
      return (Reflect.get(parent, 'id') ?? Reflect.get(parent, 'left')).type === 'ObjectPattern';
    case 'BinaryExpression':
      return Reflect.get(parent, 'operator') === 'in';
    case 'SpreadElement':
    case 'JSXSpreadAttribute':
    case 'ExpressionStatement':
      return true;
    default:
      return false;
  }
}

/** The function in whose run a node is reached. An array method's callback runs with its caller. */
function runOf(node: Node): Node {
  const parent = parentOf(node);
  if (parent.type === 'Program') return parent;
  const isIterated = iterationMethods.includes(methodCall(parentOf(parent))?.method ?? '');
  return isFunction(parent) && !isIterated ? parent : runOf(parent);
}

export const destructureFields: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Take the result of `useFields` apart during the render' },
    schema: [],
    messages: {
      whole:
        'The result of `useFields` is live: a field that is first read later is the newest, and not that of this render. Take it apart, as in `const { title } = useFields(store)`, and keep or pass on the fields.',
    },
  },
  create: ({ sourceCode, report }) => ({
    CallExpression(call) {
      if (detentCallee(sourceCode, call) !== 'useFields' || isTakenApart(call)) return;
      const holder = parentOf(wrapped(call));
      if (holder.type !== 'VariableDeclarator' || holder.id.type !== 'Identifier')
        return report({ node: call, messageId: 'whole' });

      // A name is fine while the render only reads fields from it, as it must to narrow a union.
      for (const reference of sourceCode.getDeclaredVariables(holder)[0]!.references) {
        const node = reference.identifier as Node;
        if (!reference.isRead() || isInType(node)) continue;
        if (!isTakenApart(node) || runOf(node) !== runOf(call))
          report({ node, messageId: 'whole' });
      }
    },
  }),
};
