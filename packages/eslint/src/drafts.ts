import type { Scope, SourceCode } from 'eslint';
import type { Function as FunctionNode, Node } from 'estree';
import { iterationMethods } from './handlers';
import { detentCallee, isReassigned, variableOf } from './names';
import { descendants, isFunction, keyName, methodCall, parentOf, unwrap, wrapped } from './syntax';

/** Methods that give one element, or an array of the same elements. */
const selectors = [
  'at',
  'find',
  'findLast',
  'get',
  'filter',
  'slice',
  'values',
  'toSorted',
  'toReversed',
];

/** Properties of the values that are never drafted: primitives, errors, files, URLs and the like. */
const undraftedProperties = [
  ...['length', 'name', 'message', 'stack', 'cause', 'code', 'size', 'type', 'lastModified'],
  ...[
    'href',
    'origin',
    'protocol',
    'host',
    'hostname',
    'port',
    'pathname',
    'search',
    'searchParams',
    'hash',
  ],
  ...['source', 'flags', 'buffer', 'byteLength', 'byteOffset', 'description'],
];

/** The `rows` of `findById(rows, id)`. */
function rowsSearchedBy(source: SourceCode, node: Node): Node | undefined {
  const isSearch = node.type === 'CallExpression' && detentCallee(source, node) === 'findById';
  return isSearch && node.arguments[0] ? unwrap(node.arguments[0]) : undefined;
}

/** The variables of a handler that hold its draft, or an object that is a part of it. */
export function draftVariables(source: SourceCode, handler: FunctionNode): Scope.Variable[] {
  return [...stateVariables(source, handler)]
    .filter(([variable, isWhole]) => isWhole || holdsObject(variable))
    .map(([variable]) => variable);
}

/** Each variable that a handler has read from its state, and whether it is the whole of it. */
export function stateVariables(
  source: SourceCode,
  handler: FunctionNode,
): Map<Scope.Variable, boolean> {
  const fromState = new Map<Scope.Variable, boolean>();
  const [parameter] = handler.params;
  if (!parameter) return fromState;

  function bind(pattern: Node, declaration: Node, isWhole: boolean): void {
    const [start, end] = pattern.range!;
    for (const variable of source.scopeManager.getDeclaredVariables(declaration)) {
      const [at] = variable.identifiers[0]?.range ?? [-1];
      const isRest = parentOf(variable.identifiers[0] ?? pattern).type === 'RestElement';
      if (at < start || at >= end || isRest || isReassigned(variable)) continue;
      fromState.set(variable, isWhole && pattern.type === 'Identifier');
    }
  }

  /** True for the whole state, false for a part of it, and undefined for anything else. */
  function extentOf(expression: Node): boolean | undefined {
    let node = unwrap(expression);
    for (let isWhole = true; ; isWhole = false) {
      const call = methodCall(node);
      if (node.type === 'MemberExpression') node = unwrap(node.object);
      else if (call && selectors.includes(call.method)) node = call.receiver;
      else if (rowsSearchedBy(source, node)) node = rowsSearchedBy(source, node)!;
      else {
        const variable = node.type === 'Identifier' ? variableOf(source, node) : undefined;
        const extent = variable && fromState.get(variable);
        return extent && isWhole;
      }
    }
  }

  bind(parameter, handler, true);
  for (const node of descendants(source, handler, true)) {
    if (node.type === 'VariableDeclarator' && node.init) {
      const extent = extentOf(node.init);
      if (extent !== undefined) bind(node.id, node, extent);
    }
    if (node.type === 'ForOfStatement' && extentOf(node.right) !== undefined)
      bind(node.left, node.left, false);
    const call = methodCall(node);
    const [callback] = call?.args ?? [];
    if (call && iterationMethods.includes(call.method) && extentOf(call.receiver) !== undefined) {
      const position = call.method.startsWith('reduce') ? 1 : 0;
      const element = callback && isFunction(callback) && callback.params[position];
      if (element) bind(element, callback, false);
    }
  }

  return fromState;
}

/** With no types to go by, a variable might hold a string. Only its use can tell. */
export const holdsObject = ({ references }: Scope.Variable): boolean =>
  references.some(({ identifier }) => isUsedAsObject(identifier as Node));

function isUsedAsObject(name: Node): boolean {
  const use = wrapped(name);
  const parent = parentOf(use);
  if (
    parent.type === 'VariableDeclarator' &&
    parent.init === use &&
    parent.id.type === 'ObjectPattern'
  ) {
    return parent.id.properties.some((property) => isFieldName(keyName(property)));
  }
  if (parent.type !== 'MemberExpression' || parent.object !== use) return false;

  const member = wrapped(parent);
  const outer = parentOf(member);
  if (outer.type === 'CallExpression' && outer.callee === member) {
    return [...iterationMethods, 'push', 'splice'].includes(keyName(parent) ?? '');
  }
  const isWritten =
    outer.type === 'UpdateExpression' ||
    (outer.type === 'AssignmentExpression' && outer.left === member);
  return isWritten || isFieldName(keyName(parent));
}

const isFieldName = (name: string | undefined): boolean =>
  name !== undefined && !/^\d+$/.test(name) && !undraftedProperties.includes(name);
