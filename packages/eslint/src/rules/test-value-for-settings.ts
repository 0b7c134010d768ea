import type { Rule, SourceCode } from 'eslint';
import type { Node } from 'estree';
import { detentCallee, originOf, resolve } from '../names';
import { isFunction, keyName, propertyOf, resultsOf } from '../syntax';

const PLAIN = [
  'Literal',
  'TemplateLiteral',
  'BinaryExpression',
  'UnaryExpression',
  'ArrayExpression',
];
const CONVERSIONS = ['Boolean', 'Number', 'String', 'parseInt', 'parseFloat'];

/** The path to the first part of a value that is surely no function, such as `['limits', 'max']`. */
function settingIn(source: SourceCode, expression: Node, seen: Set<Node>): string[] | undefined {
  const node = resolve(source, expression);
  if (seen.has(node)) return;
  seen.add(node);
  const firstIn = (parts: Node[]): string[] | undefined =>
    parts.map((part) => settingIn(source, part, seen)).find(Boolean);

  switch (node.type) {
    case 'ObjectExpression':
      return firstIn(node.properties);
    case 'SpreadElement':
      return firstIn([node.argument]);
    case 'Property': {
      const isGetter = node.kind === 'get' && isFunction(node.value);
      const path = firstIn(isGetter ? resultsOf(source, node.value as never) : [node.value]);
      return path && [keyName(node) ?? '…', ...path];
    }
    case 'ConditionalExpression':
      return firstIn([node.consequent, node.alternate].filter(isPresent));
    case 'LogicalExpression':
      return firstIn([node.right].filter(isPresent));
    case 'CallExpression': {
      const { module, path = [] } = originOf(source, node.callee) ?? {};
      if (module) return;
      if (path.join('.') === 'Object.freeze') return firstIn(node.arguments);
      return CONVERSIONS.includes(path.join('.')) ? [] : undefined;
    }
    case 'MemberExpression':
      return /^(process|import\.meta)\.env\b/.test(source.getText(node)) ? [] : undefined;
    default:
      return PLAIN.includes(node.type) ? [] : undefined;
  }
}

/** `null` beside something else says only that the other may be missing. */
const isPresent = (node: Node): boolean => node.type !== 'Literal' || node.value !== null;

export const testValueForSettings: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Give a `test` value to a dependency that holds plain settings' },
    schema: [],
    messages: {
      setting:
        '{{what}} is a plain setting, and this dependency has no `test` value. A test then gets a stand-in that fails when it is called, but counts as true in an `if`. Add `test: () => ...`.',
    },
  },
  create: ({ sourceCode, report }) => ({
    CallExpression(call) {
      if (detentCallee(sourceCode, call) !== 'dependency' || !call.arguments[1]) return;
      const factories = resolve(sourceCode, call.arguments[1]);
      if (factories.type !== 'ObjectExpression' || propertyOf(factories, 'test')) return;
      if (factories.properties.some(({ type }) => type === 'SpreadElement')) return;
      const given = propertyOf(factories, 'live');
      const live = given && resolve(sourceCode, given);
      if (!live || !isFunction(live)) return;

      const results = resultsOf(sourceCode, live).filter(isPresent);
      const path = results.map((result) => settingIn(sourceCode, result, new Set())).find(Boolean);
      if (!path) return;
      const what = path.length ? `\`${path.join('.')}\`` : 'The live value';
      report({ node: call.callee, messageId: 'setting', data: { what } });
    },
  }),
};
