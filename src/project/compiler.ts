// The project's own TypeScript, as far as the scan uses it. classic-typescript.ts and native-typescript.ts each give it.
import type ts from 'typescript';
import { readText } from './packages';
import { Problem } from './problem';

export type Enums = Pick<typeof ts, 'TypeFlags' | 'SymbolFlags' | 'SignatureKind' | 'SyntaxKind'>;

export interface Compiler {
  checker: ts.TypeChecker;
  enums: Enums;
  /** Whether a relative import in an ES module must have an extension. */
  needsExtensions: boolean;
  sourceFile(file: string): ts.SourceFile | undefined;
  isDefaultLibrary(source: ts.SourceFile): boolean;
  /** In one question, since each is a trip to another process under TypeScript 7. */
  symbolsAt(nodes: ts.Node[]): Array<ts.Symbol | undefined>;
  declarationOf(symbol: ts.Symbol): ts.Declaration | undefined;
  declarationsOf(symbol: ts.Symbol): ts.Declaration[];
  /** The key and the value of its first index signature, as in a `Record`. */
  entryOf(type: ts.Type): [key: ts.Type, value: ts.Type] | undefined;
  syntaxError(file: string): string | undefined;
  hasTypeErrors(file: string): boolean;
  close(): void;
}

export interface TypeScript {
  /** The files that a configuration includes. */
  filesOf(config: string): string[];
  /** `config` is the one that applies to the files. Without one, paths start from `folder`. */
  open(files: string[], config: string | undefined, folder: string): Compiler;
}

/** As either version gives it. */
export type Diagnostic = ts.Diagnostic & { text?: string; pos?: number };

/** The values of `module` from node16 to nodenext. */
export const isNodeModule = ({ module = 0 }: ts.CompilerOptions): boolean => module >= 100 && module < 200;

function textOf({ text, messageText }: Diagnostic): string {
  return text ?? (typeof messageText === 'string' ? messageText : messageText.messageText);
}

export function describeSyntaxError(file: string, [error]: readonly Diagnostic[]): string | undefined {
  if (!error) return undefined;
  const before = readText(file).slice(0, error.start ?? error.pos);
  return `line ${before.split('\n').length}: ${textOf(error)}`;
}

/** The project's settings, for just these files. */
export function configFor(files: string[], base: string | undefined, moduleResolution = 'bundler'): object {
  const defaults = { strict: true, jsx: 'preserve', target: 'esnext', module: 'esnext', moduleResolution };
  const ours = { allowJs: true, noEmit: true, composite: false, incremental: false, skipLibCheck: true };
  return { extends: base, files, include: [], compilerOptions: { ...(base ? {} : defaults), ...ours } };
}

export function requireSoundConfig(base: string | undefined, [error]: readonly Diagnostic[]): void {
  if (error)
    throw new Problem(
      `${base ?? 'The configuration'} is broken: ${textOf(error)} Mend it, and check with: npx tsc --noEmit.`,
    );
}
