import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import type { Finding } from './write-blocks';

/** Type-checks the files as one program, with the repository's own strict settings. */
export function compileBlocks(folder: string, files: string[]): Finding[] {
  const config = {
    extends: join(import.meta.dirname, '../../tsconfig.base.json'),
    compilerOptions: { moduleDetection: 'force', resolveJsonModule: true },
    include: ['.'],
  };
  // Vite reads it too, for the JSX settings.
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const program = ts.createProgram(files, options);

  return files.flatMap((file) => {
    const source = program.getSourceFile(file)!;
    const diagnostics = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ];
    return diagnostics.map(({ start = 0, code, messageText }) => ({
      file,
      line: source.getLineAndCharacterOfPosition(start).line + 1,
      message: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    }));
  });
}
