import type { Rule, SourceCode } from 'eslint';
import type { Function as FunctionNode, Node } from 'estree';
import { detentCallee, originOf, resolve } from './names';
import { descendants, isFunction, methodCall, unwrap } from './syntax';

/** One of the functions that a feature is made of, all of which must be pure. */
export interface Handler {
  readonly node: FunctionNode;
  /** False for a selector and for the start of a subscription, which get frozen values. */
  readonly takesDraft: boolean;
  /** The object that was given to `feature`, if that is in this file. */
  readonly declaration: Node | undefined;
}

/** A rule's listeners that call `check` for each handler in the file, once. */
export function onEachHandler(
  source: SourceCode,
  check: (handler: Handler) => void,
): Rule.RuleListener {
  const handlers = new Map<FunctionNode, Handler>();
  return {
    CallExpression(call) {
      const declared = declaredBy(source, call);
      if (!declared) return;
      const { method, args } = methodCall(call)!;
      const [given] = declared.type === 'CallExpression' ? declared.arguments : [];
      const declaration = given && resolve(source, given);
      for (const argument of args) {
        // That of `onChange` follows a selector.
        const isHandler = method !== 'subscription' && argument === args.at(-1);
        for (const node of functionsIn(source, argument)) {
          const takesDraft = isHandler || !!handlers.get(node)?.takesDraft;
          handlers.set(node, { node, takesDraft, declaration });
        }
      }
    },
    'Program:exit': () => handlers.forEach((handler) => check(handler)),
  };
}

/** For a call of `reduce`, or of a method of the feature that results: what was reduced. */
function declaredBy(source: SourceCode, node: Node, seen = new Set<Node>()): Node | undefined {
  const call = methodCall(node);
  const methods = ['reduce', 'after', 'onChange', 'subscription'];
  if (!call || seen.has(node) || !methods.includes(call.method)) return;
  const receiver = resolve(source, call.receiver);
  if (call.method !== 'reduce') return declaredBy(source, receiver, seen.add(node));
  if (['feature', 'oneOf'].includes(detentCallee(source, receiver) ?? '')) return receiver;

  // A declaration from another file of the app. An array's `reduce` never takes an object first.
  const [handlers, ...others] = call.args;
  const takesHandlers =
    !!handlers && others.length === 0 && unwrap(handlers).type === 'ObjectExpression';
  if (takesHandlers && originOf(source, receiver)?.module?.startsWith('.')) return receiver;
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
