import type { Node } from '@babel/types';
import type { Action } from '@detent/core';
import { variableFor } from '@detent/print/internal';
import type { Step } from '@detent/test/internal';
import { memberOf } from './syntax';
import type { TestFile } from './test-file';

/** What is left of `App.actions.todos(id).toggled()` without the path of its action. */
function rootOf(expression: Node | undefined, path: string[]): Node | undefined {
  let node = expression;
  for (const name of [...path].reverse()) {
    if (node?.type === 'CallExpression') node = node.callee;
    const member = node && memberOf(node);
    node = member?.name === name ? member.object : undefined;
  }
  return node;
}

/** How this test reaches its feature's actions: `App.actions`, or whatever it calls them. */
export function actionsExpression(
  file: TestFile,
  feature: string,
  examples: [Step, Action][],
): string {
  for (const [step, { type }] of examples) {
    try {
      const root = rootOf(file.callOf(step).node.arguments[0], type.split('.'));
      if (root) return file.source(root);
    } catch {
      // A step in a helper may use names that the test does not have.
    }
  }
  const variable = variableFor(feature);
  if (file.declares(variable)) return `${variable}.actions`;
  throw new Error(
    `the test does not show how to reach the actions; write one step as \`${variable}.actions.name()\``,
  );
}
