import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { newProject, repository } from '../package/user-project';
import { tarball } from './tarball';

const read = (path) => readFileSync(join(repository, path), 'utf8');

const compilerOptions = {
  strict: true,
  target: 'ES2022',
  module: 'ESNext',
  moduleResolution: 'Bundler',
  types: ['node'],
  skipLibCheck: false,
};

// Each mistake, and what the compiler must say of it.
const messages = {
  "feature({ name: 'F', state: () => ({ cart: Cart.state() as StateOf<typeof Cart> | null }), children: { cart: Cart } })":
    'wrap the child in optional()',
  "feature({ name: 'F', state: () => ({ rows: [Product.state()] }), children: { rows: Product } })":
    'wrap the child in each()',
  "feature({ name: 'F', state: () => ({ path: emptyStack<StateOf<typeof Cart>>() }), children: { path: Cart } })":
    'wrap the child in stack()',
  'createStore(Shelf)': 'Nothing holds cart. Add cart: shared(…) to the children of an ancestor',
  "Product.after(() => Effect.send(Cart.actions.added('a')))": 'added is out of reach',
  'Product.subscription(async () => 1, () => Effect.none)': 'A key cannot be a promise',
};

const mistakes = `import { createStore, Effect, emptyStack, feature, type StateOf } from 'detent';
import { Cart, Product, Shelf } from './shared-features';
${Object.keys(messages).join(';\n')}`;

describe.each(['typescript@5.4', 'typescript@7'])(
  'a library of features, with %s',
  (typescript) => {
    const project = newProject();
    const tsc = (...args) => project.run('npx', '--no', '--', 'tsc', ...args);

    beforeAll(async () => {
      await project.install(
        tarball,
        typescript,
        '@types/react@19',
        '@types/node@20',
        '@tanstack/query-core@5',
      );
      project.write({
        'exports.ts': read('tests/matrix/fixtures/exports.ts').replace(
          /'[./]+packages\/.*\/(.+)'/,
          "'./$1'",
        ),
        'signatures.ts': read('tests/matrix/fixtures/signatures.ts'),
        'shared-features.ts': read('packages/core/test/fixtures/shared-features.ts'),
        'tsconfig.json': JSON.stringify({
          compilerOptions: {
            ...compilerOptions,
            declaration: true,
            emitDeclarationOnly: true,
            outDir: 'out',
          },
          files: ['exports.ts', 'signatures.ts'],
        }),
        'mistakes.ts': mistakes,
        'mistakes.json': JSON.stringify({
          compilerOptions: { ...compilerOptions, noEmit: true, skipLibCheck: true },
          files: ['mistakes.ts'],
        }),
        'emitted.json': JSON.stringify({
          compilerOptions: { ...compilerOptions, noEmit: true },
          files: ['out/exports.d.ts', 'out/signatures.d.ts'],
        }),
      });
    });

    it('declares whatever it exports, in declarations that compile and that name no private file', async () => {
      await tsc();
      await tsc('--project', 'emitted.json');
      const declared = ['exports', 'signatures']
        .map((name) => readFileSync(join(project.path, `out/${name}.d.ts`), 'utf8'))
        .join('');
      expect(declared).toContain('export declare const unfinished');
      expect(declared).toContain('export declare const actionsOf');
      expect(declared).not.toMatch(/detent\/dist|elided/);
    });

    it('is told in words what each mistake is', async () => {
      const printed = await tsc('--project', 'mistakes.json').catch(({ message }) => message);
      for (const message of Object.values(messages)) expect(printed).toContain(message);
    });
  },
);
