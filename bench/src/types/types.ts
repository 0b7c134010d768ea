import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { benchPath } from '../bundle';
import type { Section } from '../report';
import { generateApp } from './generate';

export interface Checked {
  readonly errors: readonly string[];
  readonly instantiations: number;
  /** How many declaration files were emitted. */
  readonly declarations: number;
}

/** Twice the 474,973 that the plain app of 200 features needed when there were no shared features. */
export const SHARING_BUDGET = 949_946;

/** Checks a generated app against the built declarations, and emits its own. */
export function checkApp(features: number, sharing = false): Checked {
  const folder = benchPath(`.scratch/app-${features}${sharing ? '-sharing' : ''}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(generateApp(features, sharing)))
    writeFileSync(join(folder, name), text);

  const program = ts.createProgram([join(folder, 'main.ts')], {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.ESNext,
    declaration: true,
    emitDeclarationOnly: true,
    skipLibCheck: true,
    types: [],
  });
  const problems = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()];
  const instantiations = program.getInstantiationCount();
  let declarations = 0;
  problems.push(...program.emit(undefined, () => declarations++).diagnostics);
  const errors = problems.map(
    ({ file, messageText }) =>
      `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
  );
  return { errors, instantiations, declarations };
}

export function types(): Section {
  const [small, large, sharing] = [checkApp(20), checkApp(200), checkApp(200, true)];
  const errors = [...large.errors, ...sharing.errors];
  if (errors.length) throw new Error(errors.join('\n'));
  const count = ({ instantiations }: Checked): string => instantiations.toLocaleString('en');
  return {
    targets: [
      {
        work: 'type-check 200 features, 6 deep',
        measured: `${count(large)} instantiations; 20 features ${count(small)}`,
        figure: large.instantiations / small.instantiations,
        limit: 12,
        unit: '×',
      },
      {
        work: 'the same, each using a shared feature',
        measured: `${count(sharing)} instantiations, of ${SHARING_BUDGET.toLocaleString('en')} allowed`,
        figure: sharing.instantiations / SHARING_BUDGET,
        limit: 1,
        unit: '×',
      },
    ],
  };
}
