import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import { onEachHandler, runsWith } from '../handlers';
import { detentCallee, resolve } from '../names';
import { descendants, isFunction, methodCall, parentOf, resultsOf, wrapped } from '../syntax';

/** Whether a call makes an Effect: `Effect.run(...)`, `Saved.save(...)`, or a function that returns one. */
function buildsEffect(source: SourceCode, node: Node, seen = new Set<Node>()): boolean {
  if (node.type !== 'CallExpression' || seen.has(node)) return false;
  if (/^Effect\.(run|send|merge|concat|cancel|dismiss)$/.test(detentCallee(source, node) ?? ''))
    return true;
  const call = methodCall(node);
  if (call?.method === 'save')
    return detentCallee(source, resolve(source, call.receiver)) === 'stored';

  const called = resolve(source, node.callee);
  if (!isFunction(called)) return false;
  return resultsOf(source, called).some((result) => buildsEffect(source, result, seen.add(node)));
}

function isDropped(source: SourceCode, expression: Node): boolean {
  const node = wrapped(expression);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'ExpressionStatement':
      return true;
    case 'UnaryExpression':
      return parent.operator === 'void';
    case 'AwaitExpression':
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return isDropped(source, parent);
    case 'SequenceExpression':
      return parent.expressions.at(-1) !== node || isDropped(source, parent);
    case 'VariableDeclarator':
      return (
        parentOf(parentOf(parent)).type !== 'ExportNamedDeclaration' &&
        source.scopeManager
          .getDeclaredVariables(parent)
          .every((variable) => variable.references.every((reference) => !reference.isRead()))
      );
    case 'ArrowFunctionExpression': {
      const iteration = parentOf(parent);
      const method = methodCall(iteration)?.method;
      return method === 'forEach' || (method === 'map' && isDropped(source, iteration));
    }
    default:
      return false;
  }
}

export const returnEffect: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Return each Effect that a handler builds' },
    schema: [],
    messages: {
      dropped:
        'This Effect never runs: an Effect only describes work, and the store runs what the handler returns. Return it, with `Effect.merge` if there are several. Inside an effect, call `send`.',
    },
  },
  create({ sourceCode, report }) {
    const seen = new Set<Node>();
    const checked = new Set<Node>();
    return onEachHandler(sourceCode, ({ node: handler }) => {
      for (const node of [
        ...descendants(sourceCode, handler, true),
        ...runsWith(sourceCode, handler, seen),
      ]) {
        if (node.type !== 'CallExpression' || checked.has(node)) continue;
        checked.add(node);
        if (isDropped(sourceCode, node) && buildsEffect(sourceCode, node))
          report({ node, messageId: 'dropped' });
      }
    });
  },
};
