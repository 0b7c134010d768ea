import type { Rule, SourceCode } from 'eslint';
import type { Function as FunctionNode, Node } from 'estree';
import { draftVariables } from '../drafts';
import { functionsIn, onEachHandler } from '../handlers';
import { detentCallee } from '../names';
import { descendants, isInType } from '../syntax';

/** The functions of a handler that run after it has returned. */
function* effectsOf(source: SourceCode, handler: FunctionNode): Generator<Node> {
  for (const node of descendants(source, handler, true)) {
    if (node.type !== 'CallExpression') continue;
    const isRun = detentCallee(source, node) === 'Effect.run';
    for (const argument of node.arguments) {
      // An async function that a handler passes on is an effect's body, whoever wraps it.
      for (const body of functionsIn(source, argument)) if (isRun || body.async) yield body;
    }
  }
}

const holds = (outer: Node, inner: Node): boolean =>
  outer.range![0] <= inner.range![0] && inner.range![1] <= outer.range![1];

export const noDraftInEffect: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "Keep an effect from closing over its handler's draft" },
    schema: [],
    messages: {
      draft:
        "`{{name}}` is a draft, which is gone by the time that this effect runs. Use the effect's own `state` argument, or read the fields that you need before you build the effect.",
    },
  },
  create: ({ sourceCode, report }) =>
    onEachHandler(sourceCode, ({ node: handler, takesDraft }) => {
      if (!takesDraft) return;
      const effects = [...effectsOf(sourceCode, handler)];
      if (effects.length === 0) return;
      for (const { name, identifiers, references } of draftVariables(sourceCode, handler)) {
        // A variable that an effect declares is reported where the effect reads the draft for it.
        if (effects.some((effect) => holds(effect, identifiers[0]!))) continue;
        for (const reference of references) {
          const node = reference.identifier as Node;
          const escapes = !isInType(node) && effects.some((effect) => holds(effect, node));
          if (escapes) report({ node, messageId: 'draft', data: { name } });
        }
      }
    }),
};
