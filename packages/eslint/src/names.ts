import type { Scope, SourceCode } from 'eslint';
import type { Identifier, Node } from 'estree';
import { keyName, parentOf, unwrap } from './syntax';

export function variableOf(source: SourceCode, name: Identifier): Scope.Variable | undefined {
  for (let scope: Scope.Scope | null = source.getScope(name); scope; scope = scope.upper) {
    const variable = scope.set.get(name.name);
    if (variable) return variable;
  }
}

export const isReassigned = (variable: Scope.Variable): boolean =>
  variable.references.filter((reference) => reference.isWrite()).length > 1;

/** What an expression stands for, through the constants and the functions that this file declares. */
export function resolve(source: SourceCode, expression: Node, seen = new Set<Node>()): Node {
  const node = unwrap(expression);
  if (node.type !== 'Identifier' || seen.has(node)) return node;
  const variable = variableOf(source, node);
  // The last, since a function's overloads come before its body.
  const declaration = variable?.defs.at(-1);
  if (!variable || isReassigned(variable)) return node;
  if (declaration?.type === 'FunctionName') return declaration.node;
  if (declaration?.type !== 'Variable') return node;
  const { id, init } = declaration.node;
  return id.type === 'Identifier' && init ? resolve(source, init, seen.add(node)) : node;
}

/** A name from outside the file, such as `Date.now`, or `Effect.run` of the module `detent`. */
export interface Origin {
  readonly module?: string;
  readonly path: string[];
}

export function originOf(
  source: SourceCode,
  expression: Node,
  seen = new Set<Node>(),
): Origin | undefined {
  const node = resolve(source, expression);
  if (seen.has(node)) return;
  seen.add(node);
  const member = (object: Node, key: string | undefined): Origin | undefined => {
    const origin = originOf(source, object, seen);
    return origin && key ? { ...origin, path: [...origin.path, key] } : undefined;
  };

  if (node.type === 'MemberExpression') return member(node.object, keyName(node));
  if (node.type === 'CallExpression') {
    const [module] = node.arguments;
    const isRequire = node.callee.type === 'Identifier' && node.callee.name === 'require';
    return isRequire && module?.type === 'Literal'
      ? { module: String(module.value), path: [] }
      : undefined;
  }
  if (node.type !== 'Identifier') return;

  const declaration = variableOf(source, node)?.defs[0];
  if (!declaration) {
    return {
      path: ['globalThis', 'window', 'self', 'global'].includes(node.name) ? [] : [node.name],
    };
  }
  if (declaration.type === 'ImportBinding' && declaration.parent.source) {
    const imported =
      declaration.node.type === 'ImportSpecifier' ? declaration.node.imported : undefined;
    const path = imported
      ? [imported.type === 'Identifier' ? imported.name : String(imported.value)]
      : [];
    return { module: String(declaration.parent.source.value), path };
  }
  if (declaration.type === 'Variable' && declaration.node.init) {
    const property = parentOf(declaration.name);
    if (parentOf(property) === declaration.node.id)
      return member(declaration.node.init, keyName(property));
  }
}

/** The name of Detent's that a call goes to, such as `Effect.run`, also through an app's own re-export. */
export function detentCallee(source: SourceCode, node: Node): string | undefined {
  const origin = node.type === 'CallExpression' ? originOf(source, node.callee) : undefined;
  // Any other package may have an `Effect` or a `feature` of its own.
  return origin?.module?.match(/^(detent(\/react)?$|[./~#]|@\/)/)
    ? origin.path.join('.')
    : undefined;
}
