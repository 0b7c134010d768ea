import type { Rule, Scope, SourceCode } from 'eslint';
import { holdsObject, stateVariables } from '../drafts';
import { type Handler, onEachHandler } from '../handlers';
import { detentCallee, isReassigned, resolve, variableOf } from '../names';
import { descendants, keyName, methodCall, parentOf, propertyOf, unwrap } from '../syntax';

/** Whether this is the parameter of a callback over a list that the feature holds with `each`. */
function isRow(source: SourceCode, variable: Scope.Variable, { declaration }: Handler): boolean {
  const [definition] = variable.defs;
  if (definition?.type !== 'Parameter' || parentOf(definition.name) !== definition.node)
    return false;
  const list = methodCall(parentOf(definition.node))?.receiver;
  const name = list?.type === 'Identifier' ? list.name : list && keyName(list);
  const child = name && propertyOf(propertyOf(declaration, 'children'), name);
  return !!child && detentCallee(source, resolve(source, child)) === 'each';
}

/** Whether the variable is the handler's payload, or was taken out of it in the parameter. */
function isPayload(variable: Scope.Variable, { node }: Handler): boolean {
  const [start, end] = node.params[1]?.range ?? [0, 0];
  const [at] = variable.identifiers[0]?.range ?? [-1];
  return at >= start && at < end && !isReassigned(variable);
}

export const compareById: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Keep a handler from comparing a draft with an object of its payload' },
    schema: [],
    messages: {
      identity:
        '`{{draft}}` is a draft, and so is never the same object as `{{sent}}`. Compare their ids, or use `findById`, `removeById` or `indexOf`.',
    },
  },
  create: ({ sourceCode, report }) =>
    onEachHandler(sourceCode, (handler) => {
      if (!handler.takesDraft) return;
      const fromState = stateVariables(sourceCode, handler.node);
      for (const node of descendants(sourceCode, handler.node, true)) {
        if (node.type !== 'BinaryExpression' || !/^[=!]==?$/.test(node.operator)) continue;
        const sides = [node.left, node.right]
          .map(unwrap)
          .flatMap((side) =>
            side.type === 'Identifier' ? (variableOf(sourceCode, side) ?? []) : [],
          );
        const draft = sides.find((side) => fromState.has(side));
        const sent = sides.find((side) => isPayload(side, handler));
        if (!draft || !sent) continue;
        if (sides.some(holdsObject) || isRow(sourceCode, draft, handler))
          report({ node, messageId: 'identity', data: { draft: draft.name, sent: sent.name } });
      }
    }),
};
