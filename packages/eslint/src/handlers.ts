import type { Rule, SourceCode } from 'eslint';
import type { Function as FunctionNode, Node } from 'estree';
import { detentCallee, originOf, resolve } from './names';
import { descendants, isFunction, methodCall, unwrap } from './syntax';

/** A rule's listeners that call `check` for each handler in the file, once. */
export function onEachHandler(
  source: SourceCode,
  check: (handler: FunctionNode) => void,
): Rule.RuleListener {
  const handlers = new Set<FunctionNode>();
  return {
    CallExpression(node) {
      if (!isFeature(source, node)) return;
      // The handler is the last argument: that of `onChange` follows a selector.
      const argument = methodCall(node)?.args.at(-1);
      if (argument) for (const handler of functionsIn(source, argument)) handlers.add(handler);
    },
    'Program:exit': () => handlers.forEach((handler) => check(handler)),
  };
}

/** Whether this is what `reduce`, `after` or `onChange` returns. */
function isFeature(source: SourceCode, node: Node, seen = new Set<Node>()): boolean {
  const call = methodCall(node);
  if (!call || seen.has(node) || !['reduce', 'after', 'onChange'].includes(call.method))
    return false;
  const receiver = resolve(source, call.receiver);
  if (call.method !== 'reduce') return isFeature(source, receiver, seen.add(node));
  if (detentCallee(source, receiver) === 'feature') return true;

  // A declaration from another file of the app. An array's `reduce` never takes an object first.
  const [handlers, ...others] = call.args;
  const takesHandlers =
    !!handlers && others.length === 0 && unwrap(handlers).type === 'ObjectExpression';
  return takesHandlers && !!originOf(source, receiver)?.module?.startsWith('.');
}

/** The function itself, or those in an object of handlers, nested listeners included. */
export function* functionsIn(
  source: SourceCode,
  expression: Node,
  seen = new Set<Node>(),
): Generator<FunctionNode> {
  const node = resolve(source, expression);
  if (isFunction(node)) yield node;
  if (node.type !== 'ObjectExpression' || seen.has(node)) return;
  for (const entry of node.properties) {
    yield* functionsIn(
      source,
      entry.type === 'Property' ? entry.value : entry.argument,
      seen.add(node),
    );
  }
}

/** The methods of arrays, Maps and Sets that call their callback before they return. */
export const iterationMethods = [
  ...['map', 'flatMap', 'filter', 'forEach', 'some', 'every', 'sort', 'toSorted'],
  ...['find', 'findLast', 'findIndex', 'findLastIndex', 'reduce', 'reduceRight'],
];

/**
 * The nodes that run when a function does: its own, and those of the functions in this file that it
 * calls or iterates with. A function that it passes anywhere else may well be an effect's.
 */
export function* runsWith(
  source: SourceCode,
  start: FunctionNode,
  seen: Set<Node>,
): Generator<Node> {
  if (seen.has(start)) return;
  seen.add(start);
  for (const node of descendants(source, start)) {
    yield node;
    if (node.type !== 'CallExpression') continue;
    const method = methodCall(node)?.method ?? '';
    const callbacks = iterationMethods.includes(method) || method === 'from' ? node.arguments : [];
    for (const expression of [node.callee, ...callbacks]) {
      const called = resolve(source, expression);
      // The body of a generator waits until it is iterated.
      if (isFunction(called) && !called.generator) yield* runsWith(source, called, seen);
    }
  }
}
