// A user's compiler must name each type in the declarations that it writes. It spells out an alias
// that its file keeps to itself, but cannot do so for the types that `needsName` picks. So each entry
// point's declarations move to `detent/types/<entry>`, which exports those too, and the entry point
// passes on only its public names.
import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import ts from 'typescript';

const FORMATS = [
  { extension: '.d.ts', imported: '.js' },
  { extension: '.d.cts', imported: '.cjs' },
];

// For a feature that is still generic, these come out longer than the compiler allows.
const LONG_ALIASES = [
  'RootCreators',
  'Handlers',
  'EffectIn',
  'BranchActionUnion',
  'StackName',
  'ScreenAt',
];

/** Rewrites the bundled declarations in `folder`. */
export function makeTypesNameable(folder) {
  for (const format of FORMATS) rewrite(resolve(folder), format);
}

function rewrite(folder, { extension, imported }) {
  const paths = readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));
  const program = ts.createProgram(paths, {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const files = paths.map((path) => program.getSourceFile(path));
  const stemOf = ({ fileName }) => basename(fileName, extension);
  const chunks = files.filter((file) => stemOf(file).includes('.d-'));
  const entries = files.filter((file) => !chunks.includes(file));

  const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file));
  const exportedBy = (some) =>
    new Set(some.flatMap(exportsOf).map((alias) => checker.getAliasedSymbol(alias)));
  const publicTypes = exportedBy(entries);
  const sharedByFiles = exportedBy(chunks);

  function needsName(statement) {
    const symbol = statement.name && checker.getSymbolAtLocation(statement.name);
    if (!symbol || publicTypes.has(symbol)) return false;
    if (ts.isInterfaceDeclaration(statement) || sharedByFiles.has(symbol)) return true;
    return LONG_ALIASES.includes(symbol.name) || isRecursiveAlias(statement);
  }
  const hiddenIn = (file) => file.statements.filter(needsName).map(({ name }) => name.text);
  const exporting = (file, from = '') => `export type { ${hiddenIn(file).join(', ')} }${from};\n`;

  for (const chunk of chunks) writeFileSync(chunk.fileName, chunk.text + exporting(chunk));
  for (const entry of entries) {
    const used = chunks.filter((chunk) => entry.text.includes(`./${stemOf(chunk)}${imported}`));
    const hidden = [entry, ...used].flatMap(hiddenIn);
    if (!hidden.length) continue;
    const names = exportsOf(entry).map(({ name }) => name);
    const twice = [...names, ...hidden].find((name, at, all) => all.indexOf(name) < at);
    if (twice) throw new Error(`${stemOf(entry)} has two types called ${twice}. Rename one.`);

    const whole = `${stemOf(entry)}.types`;
    const passedOn = used.map((chunk) => exporting(chunk, ` from './${stemOf(chunk)}${imported}'`));
    writeFileSync(
      join(folder, whole + extension),
      entry.text + exporting(entry) + passedOn.join(''),
    );
    writeFileSync(entry.fileName, `export { ${names.join(', ')} } from './${whole}${imported}';\n`);
  }
}

function isRecursiveAlias(statement) {
  const mentions = (node) =>
    (ts.isIdentifier(node) && node.text === statement.name.text) || ts.forEachChild(node, mentions);
  return ts.isTypeAliasDeclaration(statement) && !!mentions(statement.type);
}
