// A package is entered by one of its two doors, and imports go one way.
import { readdirSync, readFileSync } from 'node:fs';

const packages = new URL('../packages/', import.meta.url);

/** What a package's source may import besides the `dependencies` of its package.json. */
const alsoAllowed = {
  cli: ['node:.*'],
  eslint: ['eslint', 'estree'],
  node: ['node:.*'],
  'to-test': ['node:.*'],
  viewer: ['node:.*'],
  vitest: ['@babel/types', 'node:.*'],
};

/** A folder of core may import those before it. */
const coreFolders = [
  'platform',
  'issue',
  'value',
  'effect',
  'dependency',
  'feature',
  'store',
  'door',
];

const names = readdirSync(packages);

const doors = [
  {
    regex: '^@detent/[^/]+/(?!internal$)',
    message: 'Enter a package through its index.ts or its internal.ts.',
  },
  {
    regex: `^(\\.\\./)+(packages/)?(${names.join('|')})/src(/|$)`,
    message: 'Import another package by its name.',
  },
];

const namespaceImport = {
  selector: 'ImportDeclaration[source.value=/^(@detent|\\.)/] > ImportNamespaceSpecifier',
  message:
    'Import by name. A namespace ends up in a shared chunk, where no bundler can shake it out.',
};

function restrictSource(files, name, ...more) {
  const { dependencies = {} } = JSON.parse(readFileSync(new URL(`${name}/package.json`, packages)));
  const allowed = [...Object.keys(dependencies), ...(alsoAllowed[name] ?? [])];
  const undeclared = {
    regex: `^(?!\\.|(${allowed.join('|')})(/|$))`,
    message: `packages/${name} may import only ${allowed.join(', ')}.`,
  };
  const rules = {
    'no-restricted-imports': ['error', { patterns: [...doors, undeclared, ...more] }],
    'no-restricted-syntax': ['error', namespaceImport],
  };
  return { files: [files], rules };
}

export const importRules = [
  { rules: { 'no-restricted-imports': ['error', { patterns: doors }] } },
  ...names.map((name) => restrictSource(`packages/${name}/src/**`, name)),
  ...coreFolders.map((folder, position) => {
    const later = [...coreFolders.slice(position + 1), 'index', 'internal'];
    return restrictSource(`packages/core/src/${folder}/**`, 'core', {
      regex: `^(\\.\\./)+(${later.join('|')})(/|$)`,
      message: `Imports in core go one way: ${coreFolders.join(' -> ')}.`,
    });
  }),
];
