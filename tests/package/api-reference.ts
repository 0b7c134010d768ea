import ts from 'typescript';

const INTRO = `# API reference

Generated from the doc comments by \`npm run api\`. The [other pages](../README.md#the-manual) say how the parts fit together.`;

/** The reference page for these built declaration files, and the names that lack a doc comment. */
export function apiReference(entries: { name: string; file: string }[]): {
  markdown: string;
  undocumented: string[];
} {
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    {
      strict: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      types: [],
    },
  );
  const checker = program.getTypeChecker();
  const undocumented: string[] = [];
  const comment = (symbol: ts.Symbol): string =>
    ts.displayPartsToString(symbol.getDocumentationComment(checker));

  function members(symbol: ts.Symbol): string[] {
    const types = [];
    if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
      types.push(checker.getDeclaredTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Variable) types.push(checker.getTypeOfSymbol(symbol));
    return types
      .flatMap((type) => type.getProperties())
      .filter((member) => !/^[~_#]/.test(member.name) && comment(member))
      .filter(
        (member) =>
          !member.declarations?.some(
            (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private,
          ),
      )
      .map(
        (member) =>
          `- \`${member.name}\`: ${comment(member).split('\n\n')[0].replaceAll('\n', ' ')}`,
      );
  }

  function section(exported: ts.Symbol): string[] {
    const symbol =
      exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (!comment(symbol)) undocumented.push(exported.name);
    const signatures = symbol
      .declarations!.filter(ts.isFunctionDeclaration)
      .map((node) => node.getText().replace('declare ', ''));
    return [
      `### ${exported.name}`,
      comment(symbol),
      signatures.length > 0 ? `\`\`\`ts\n${signatures.join('\n')}\n\`\`\`` : '',
      members(symbol).join('\n'),
    ];
  }

  const parts = entries.flatMap(({ name, file }) => {
    const exports = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)!)!,
    );
    return [
      `## \`${name}\``,
      ...exports.sort((a, b) => a.name.localeCompare(b.name, 'en')).flatMap(section),
    ];
  });
  return { markdown: `${[INTRO, ...parts].filter(Boolean).join('\n\n')}\n`, undocumented };
}
