// The project's own TypeScript. Version 7 runs in another process, behind an API that is nearly the same.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import { Problem } from './problem';
import { findPackage, readManifest, readText, requireFrom } from './project';
import type { Scratch } from './scratch';

export interface Compiler {
  checker: ts.TypeChecker;
  enums: Pick<typeof ts, 'TypeFlags' | 'SymbolFlags' | 'SignatureKind'>;
  /** Whether a relative import in an ES module must have an extension. */
  needsExtensions: boolean;
  sourceFile(file: string): ts.SourceFile | undefined;
  declarationOf(symbol: ts.Symbol): ts.Declaration | undefined;
  syntaxError(file: string): string | undefined;
  hasTypeErrors(file: string): boolean;
  close(): void;
}

/** As either version gives it. */
type Diagnostic = ts.Diagnostic & { text?: string; pos?: number };

interface NativeProject {
  checker: ts.TypeChecker;
  program: Pick<ts.Program, 'getSourceFile' | 'getCompilerOptions' | 'getConfigFileParsingDiagnostics'> &
    Record<'getSyntacticDiagnostics' | 'getSemanticDiagnostics', (file: string) => Diagnostic[]>;
}

type Snapshot = { getProjects(): NativeProject[] };
type Open = (params: { openProjects: string[] }) => Snapshot;

interface NativeModule extends Pick<typeof ts, 'TypeFlags' | 'SymbolFlags' | 'SignatureKind'> {
  API: new (options: object) => { createSnapshot?: Open; updateSnapshot: Open; close(): void };
}

/** The values of `module` from node16 to nodenext. */
const isNodeModule = ({ module = 0 }: ts.CompilerOptions): boolean => module >= 100 && module < 200;

function textOf({ text, messageText }: Diagnostic): string {
  return text ?? (typeof messageText === 'string' ? messageText : messageText.messageText);
}

function describeSyntaxError(file: string, [error]: readonly Diagnostic[]): string | undefined {
  return (
    error &&
    `line ${
      readText(file)
        .slice(0, error.start ?? error.pos)
        .split('\n').length
    }: ${textOf(error)}`
  );
}

/** The project's settings, for just these files. */
function configFor(files: string[], base: string | undefined): object {
  const defaults = { strict: true, jsx: 'preserve', target: 'esnext', module: 'esnext', moduleResolution: 'bundler' };
  const ours = { allowJs: true, noEmit: true, composite: false, incremental: false, skipLibCheck: true };
  return { extends: base, files, include: [], compilerOptions: { ...(base ? {} : defaults), ...ours } };
}

function requireSoundConfig(base: string | undefined, [error]: readonly Diagnostic[]): void {
  if (error)
    throw new Problem(
      `${base ?? 'The configuration'} is broken: ${textOf(error)} Mend it, and check with: npx tsc --noEmit.`,
    );
}

function openClassic(typescript: typeof ts, files: string[], base: string | undefined, folder: string): Compiler {
  const { options, errors } = typescript.parseJsonConfigFileContent(configFor(files, base), typescript.sys, folder);
  requireSoundConfig(base, errors);
  const program = typescript.createProgram(files, options);
  const sourceFile = (file: string): ts.SourceFile | undefined => program.getSourceFile(file);
  return {
    checker: program.getTypeChecker(),
    enums: typescript,
    needsExtensions: isNodeModule(options),
    sourceFile,
    declarationOf: (symbol) => symbol.valueDeclaration ?? symbol.declarations?.[0],
    syntaxError: (file) => describeSyntaxError(file, program.getSyntacticDiagnostics(sourceFile(file))),
    hasTypeErrors: (file) => program.getSemanticDiagnostics(sourceFile(file)).length > 0,
    close() {},
  };
}

function openNative(native: NativeModule, config: string, base: string | undefined): Compiler {
  const api = new native.API({ cwd: path.dirname(config) });
  try {
    const [project] = (api.createSnapshot ?? api.updateSnapshot).call(api, { openProjects: [config] }).getProjects();
    const { checker, program } = project!;
    requireSoundConfig(base, program.getConfigFileParsingDiagnostics());
    return {
      checker,
      enums: native,
      needsExtensions: isNodeModule(program.getCompilerOptions()),
      sourceFile: (file) => program.getSourceFile(file),
      declarationOf(symbol) {
        const handle = (symbol.valueDeclaration ?? symbol.declarations?.[0]) as unknown as
          { resolve(): ts.Declaration } | undefined;
        return handle?.resolve();
      },
      syntaxError: (file) => describeSyntaxError(file, program.getSyntacticDiagnostics(file)),
      hasTypeErrors: (file) => program.getSemanticDiagnostics(file).length > 0,
      close: () => api.close(),
    };
  } catch (error) {
    api.close();
    throw error;
  }
}

/** `base` is the configuration that applies to the files, if there is one. */
export async function openCompiler(
  files: string[],
  base: string | undefined,
  root: string,
  scratch: Scratch,
): Promise<Compiler> {
  const folder = base ? path.dirname(base) : root;
  const installed = findPackage('typescript', path.dirname(files[0]!));
  if (!installed)
    throw new Problem(
      'scan reads your hooks with TypeScript, even plain JavaScript ones, and it is not installed. Run: npm install --save-dev typescript.',
    );
  const load = requireFrom(path.dirname(installed));
  if (existsSync(path.join(installed, 'lib/typescript.js')))
    return openClassic(load(installed) as typeof ts, files, base, folder);
  const entry =
    './sync' in (readManifest(installed).exports as object) ? 'typescript/sync' : 'typescript/unstable/sync';
  const native = (await import(pathToFileURL(load.resolve(entry)).href)) as NativeModule;
  const config = path.join(folder, `${scratch.token}.json`);
  scratch.create(config, JSON.stringify(configFor(files, base)));
  try {
    return openNative(native, config, base);
  } finally {
    scratch.remove(config);
  }
}
