// Imports go one way: between the packages, and between the folders of core.

/** What each package may import besides its own files. */
const allowed = {
  core: ['immer', 'fast-deep-equal'],
  test: ['@detent/core', 'jest-diff', 'fast-check'],
  vitest: ['@detent/core', '@detent/test', 'vitest', '@babel/parser', '@babel/types', 'node:.*'],
  react: ['@detent/core', 'react'],
  replay: ['@detent/core'],
  node: ['@detent/core', '@detent/replay', 'node:.*'],
  idb: ['@detent/core', 'idb'],
  eslint: ['eslint', 'estree'],
  cli: ['@detent/(core|replay|node|test)', 'jiti', 'node:.*'],
};

/** A folder of core may import those before it. */
const coreFolders = ['issue', 'value', 'effect', 'dependency', 'feature', 'store'];
/** These build on the folders above, which never import them. */
const coreExtras = ['saved', 'loadable', 'history'];

const namespaceImport = {
  selector: 'ImportDeclaration[source.value=/^(@detent|\\.)/] > ImportNamespaceSpecifier',
  message:
    'Import by name. A namespace ends up in a shared chunk, where no bundler can shake it out.',
};

function restrict(files, name, ...more) {
  const patterns = [
    {
      regex: `^(?!\\.|(${allowed[name].join('|')})(/|$))`,
      message: `packages/${name} may import only ${allowed[name].join(', ')}.`,
    },
    { regex: '^\\..*/src/', message: 'Import another package by its name.' },
    ...more,
  ];
  const rules = {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': ['error', namespaceImport],
  };
  return { files: [files], rules };
}

export const importRules = [
  ...Object.keys(allowed).map((name) => restrict(`packages/${name}/src/**`, name)),
  ...coreFolders.map((folder, position) => {
    const later = [...coreFolders.slice(position + 1), ...coreExtras, 'index'];
    return restrict(`packages/core/src/${folder}/**`, 'core', {
      regex: `^(\\.\\./)+(${later.join('|')})(/|$)`,
      message: `Imports in core go one way: ${coreFolders.join(' -> ')}.`,
    });
  }),
];
