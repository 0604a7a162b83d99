// TypeScript 7, which runs in another process, behind an API that is nearly the same.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type ts from 'typescript';
import { configFor, describeSyntaxError, isNodeModule, requireSoundConfig } from './compiler';
import type { Compiler, Diagnostic, Enums, TypeScript } from './compiler';
import { readManifest, requireFrom } from './packages';
import type { Scratch } from './scratch';

interface NativeProject {
  checker: ts.TypeChecker & { getSymbolAtLocation(nodes: ts.Node[]): Array<ts.Symbol | undefined> };
  program: Pick<
    ts.Program,
    'getSourceFile' | 'getCompilerOptions' | 'getConfigFileParsingDiagnostics' | 'isSourceFileDefaultLibrary'
  > &
    Record<'getSyntacticDiagnostics' | 'getSemanticDiagnostics', (file: string) => Diagnostic[]>;
}

type OpenProjects = (params: { openProjects: string[] }) => { getProjects(): NativeProject[] };

interface NativeApi {
  createSnapshot?: OpenProjects;
  updateSnapshot: OpenProjects;
  parseConfigFile(file: string): { fileNames: string[] };
  close(): void;
}

type NativeModule = Enums & { API: new (options: object) => NativeApi };

/** A symbol holds only handles of its declarations. */
const resolve = (handle: unknown): ts.Declaration | undefined =>
  (handle as { resolve(): ts.Declaration } | undefined)?.resolve();

/** Each is about one node, symbol or type. */
const ASKED_OFTEN = [
  'getSymbolAtLocation',
  'getTypeAtLocation',
  'getTypeOfSymbol',
  'getAliasedSymbol',
  'getExportsOfModule',
  'getPropertiesOfType',
  'getNonNullableType',
  'isArrayType',
  'isTupleType',
] as const;

/** Each question is a trip to the other process, so none is asked twice. */
function rememberAnswers(checker: ts.TypeChecker): void {
  for (const name of ASKED_OFTEN) {
    const ask = checker[name].bind(checker) as (subject: object) => unknown;
    const answers = new Map<object, unknown>();
    function value(subject: object): unknown {
      if (!answers.has(subject)) answers.set(subject, ask(subject));
      return answers.get(subject);
    }
    Object.defineProperty(checker, name, { value });
  }
}

function compilerOn(api: NativeApi, enums: Enums, config: string, base: string | undefined): Compiler {
  const [project] = (api.createSnapshot ?? api.updateSnapshot).call(api, { openProjects: [config] }).getProjects();
  const { checker, program } = project!;
  requireSoundConfig(base, program.getConfigFileParsingDiagnostics());
  rememberAnswers(checker);
  const symbols = new Map<ts.Node, ts.Symbol | undefined>();
  return {
    checker,
    enums,
    needsExtensions: isNodeModule(program.getCompilerOptions()),
    sourceFile: (file) => program.getSourceFile(file),
    isDefaultLibrary: (source) => program.isSourceFileDefaultLibrary(source),
    symbolsAt(nodes) {
      const unknown = nodes.filter((node) => !symbols.has(node));
      const found = unknown.length ? checker.getSymbolAtLocation(unknown) : [];
      unknown.forEach((node, index) => symbols.set(node, found[index]));
      return nodes.map((node) => symbols.get(node));
    },
    declarationOf: (symbol) => resolve(symbol.valueDeclaration ?? symbol.declarations?.[0]),
    declarationsOf: (symbol) => (symbol.declarations ?? []).flatMap((handle) => resolve(handle) ?? []),
    entryOf(type) {
      const [index] = checker.getIndexInfosOfType(type) as ReadonlyArray<ts.IndexInfo & { valueType: ts.Type }>;
      return index && [index.keyType, index.valueType];
    },
    syntaxError: (file) => describeSyntaxError(file, program.getSyntacticDiagnostics(file)),
    hasTypeErrors: (file) => program.getSemanticDiagnostics(file).length > 0,
    close: () => api.close(),
  };
}

/** `installed` is the package's folder. */
export async function nativeTypeScript(installed: string, scratch: Scratch): Promise<TypeScript> {
  const entries = './sync' in readManifest(installed).exports! ? 'typescript' : 'typescript/unstable';
  const load = (entry: string): Promise<object> =>
    import(pathToFileURL(requireFrom(path.dirname(installed)).resolve(`${entries}/${entry}`)).href) as Promise<object>;
  const native = { ...(await load('ast')), ...(await load('sync')) } as NativeModule;
  return {
    filesOf(config) {
      const api = new native.API({ cwd: path.dirname(config) });
      try {
        return api.parseConfigFile(config).fileNames.map((file) => path.resolve(file));
      } catch {
        // It is broken, which `open` will tell.
        return [];
      } finally {
        api.close();
      }
    },
    open(files, base, folder) {
      const config = path.join(folder, `${scratch.token}.json`);
      scratch.create(config, JSON.stringify(configFor(files, base)));
      const api = new native.API({ cwd: folder });
      try {
        return compilerOn(api, native, config, base);
      } catch (error) {
        api.close();
        throw error;
      } finally {
        scratch.remove(config);
      }
    },
  };
}
