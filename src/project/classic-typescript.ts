// TypeScript up to version 6, which runs in this process.
import path from 'node:path';
import type ts from 'typescript';
import { configFor, describeSyntaxError, isNodeModule, requireSoundConfig, type TypeScript } from './compiler';
import { Problem } from './problem';

export function classicTypeScript(typescript: typeof ts): TypeScript {
  const { sys } = typescript;
  return {
    filesOf(config) {
      const json: unknown = typescript.readConfigFile(config, sys.readFile).config;
      const { fileNames } = typescript.parseJsonConfigFileContent(
        json ?? {},
        sys,
        path.dirname(config),
        undefined,
        config,
      );
      return fileNames.map((file) => path.resolve(file));
    },
    open(files, config, folder) {
      const resolution = 'Bundler' in typescript.ModuleResolutionKind ? 'bundler' : 'node';
      const { options, errors } = typescript.parseJsonConfigFileContent(
        configFor(files, config, resolution),
        sys,
        folder,
      );
      requireSoundConfig(config, errors);
      const program = typescript.createProgram(files, options);
      const checker = program.getTypeChecker();
      if (!('getTypeOfSymbol' in checker))
        throw new Problem(`scan cannot use TypeScript ${typescript.version}: it needs 4.9 or later.`);
      const sourceFile = (file: string): ts.SourceFile | undefined => program.getSourceFile(file);
      return {
        checker,
        enums: typescript,
        needsExtensions: isNodeModule(options),
        sourceFile,
        isDefaultLibrary: (source) => program.isSourceFileDefaultLibrary(source),
        symbolsAt: (nodes) => nodes.map((node) => checker.getSymbolAtLocation(node)),
        declarationOf: (symbol) => symbol.valueDeclaration ?? symbol.declarations?.[0],
        declarationsOf: (symbol) => symbol.declarations ?? [],
        entryOf(type) {
          const [index] = checker.getIndexInfosOfType(type);
          return index && [index.keyType, index.type];
        },
        syntaxError: (file) => describeSyntaxError(file, program.getSyntacticDiagnostics(sourceFile(file))),
        hasTypeErrors: (file) => program.getSemanticDiagnostics(sourceFile(file)).length > 0,
        close() {},
      };
    },
  };
}
