// Finds the hooks that files export, and what else their modules say of them.
import path from 'node:path';
import type ts from 'typescript';
import type { Compiler } from '../project/compiler';
import { packageOf, Shapes, type FunctionShape, type Shape } from './shapes';

export interface Export {
  file: string;
  /** `default` for a default export. */
  exported: string;
  name: string;
}

export interface Hook extends Export {
  shape: FunctionShape;
  /** The package that declares it, which is '' for the project itself. */
  package: string;
  /** The stores, in its module or in those that it imports, that can be put back. */
  stores: Export[];
  /** What the code around it expects of an answer. */
  answers: Shape[];
}

const HOOK_NAME = /^use[A-Z0-9][\w$]*$/;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const IMPORTS_FOLLOWED = 2;

/** Spares most files the compiler. */
export const mayExportHooks = (text: string): boolean =>
  /\bexport\b[^;(=]*\buse[A-Z0-9]|\bexport\s*\*|\bexports\b|\bexport\s+default\s+(async\s+)?(function\s*)?\(/.test(
    text,
  );

/** For a file that does not parse. */
export const hookNamesIn = (text: string): string[] =>
  [...text.matchAll(/\bexport\b[^;(=]*?\b(use[A-Z0-9][\w$]*)/g)].map((match) => match[1]!);

export class HookFinder {
  private readonly shapes: Shapes;
  private readonly exports = new Map<string, Array<Export & { symbol: ts.Symbol }>>();
  private readonly answers = new Map<string, Shape[]>();

  constructor(private readonly compiler: Compiler) {
    this.shapes = new Shapes(compiler);
  }

  /** Each hook once: under the file that declares it if that is among them, and else the first that exports it. */
  find(files: string[]): Hook[] {
    const hooks: Array<Hook & { symbol: ts.Symbol }> = [];
    for (const { symbol, ...found } of files.flatMap((file) => this.exportsOf(file))) {
      const shape = HOOK_NAME.test(found.name) && this.shapes.ofSymbol(symbol);
      if (!shape || shape.kind !== 'function') continue;
      const home = this.fileOf(symbol) ?? found.file;
      const known = hooks.findIndex((each) => each.symbol === symbol && each.name === found.name);
      if (known >= 0 && (hooks[known]!.file === home || found.file !== home)) continue;
      const near = this.modulesNear(home);
      hooks[known >= 0 ? known : hooks.length] = {
        ...found,
        symbol,
        shape,
        package: packageOf(home),
        stores: near.flatMap((file) => this.storesIn(file)),
        answers: near.flatMap((file) => this.answersIn(file)),
      };
    }
    return hooks;
  }

  private fileOf(symbol: ts.Symbol): string | undefined {
    const file = this.compiler.declarationOf(symbol)?.getSourceFile().fileName;
    return file && path.resolve(file);
  }

  private exportsOf(file: string): Array<Export & { symbol: ts.Symbol }> {
    const { checker, enums } = this.compiler;
    if (this.exports.has(file)) return this.exports.get(file)!;
    const source = this.compiler.sourceFile(file);
    // A CommonJS file's symbol is not given out.
    const module = source && (checker.getSymbolAtLocation(source) ?? (source as { symbol?: ts.Symbol }).symbol);
    const found = (module ? checker.getExportsOfModule(module) : []).flatMap((each) => {
      const symbol = each.flags & enums.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each;
      const name = each.name === 'default' ? this.nameOfDefault(symbol, file) : each.name;
      return symbol.flags & enums.SymbolFlags.Value && IDENTIFIER.test(name)
        ? [{ file, exported: each.name, name, symbol }]
        : [];
    });
    this.exports.set(file, found);
    return found;
  }

  private nameOfDefault(symbol: ts.Symbol, file: string): string {
    const declared = (this.compiler.declarationOf(symbol) as { name?: { text?: string } } | undefined)?.name?.text;
    const { name, dir } = path.parse(file);
    return (
      declared ??
      (name === 'index' ? path.basename(dir) : name).replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
    );
  }

  /** The file, and the project's own that it imports, the nearest first. */
  private modulesNear(file: string): string[] {
    const isOwn = (each: string | undefined): each is string =>
      !!each && !/[\\/]node_modules[\\/]|\.d\.[cm]?ts$|\.json$/.test(each);
    const files = new Set([file].filter(isOwn));
    for (let step = 0; step < IMPORTS_FOLLOWED; step++) {
      for (const each of [...files]) for (const imported of this.importsOf(each).filter(isOwn)) files.add(imported);
    }
    return [...files];
  }

  private importsOf(file: string): Array<string | undefined> {
    return [...(this.compiler.sourceFile(file)?.statements ?? [])].map((statement) => {
      const { moduleSpecifier, importClause } = statement as Partial<ts.ImportDeclaration>;
      const module = importClause && moduleSpecifier && this.compiler.checker.getSymbolAtLocation(moduleSpecifier);
      return module && this.fileOf(module);
    });
  }

  private storesIn(file: string): Export[] {
    if (!/create|store/i.test(this.compiler.sourceFile(file)?.text ?? '')) return [];
    const { checker } = this.compiler;
    const isStore = ({ symbol }: { symbol: ts.Symbol }): boolean =>
      ['getInitialState', 'setState'].every((method) =>
        checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), method),
      );
    return this.exportsOf(file)
      .filter(isStore)
      .map(({ exported, name }) => ({ file, exported, name }));
  }

  /** What a schema parses to, what `json()` is taken for, and the type arguments of calls that fetch. */
  private answersIn(file: string): Shape[] {
    const { checker } = this.compiler;
    const source = this.compiler.sourceFile(file);
    if (!source || this.answers.has(file)) return this.answers.get(file) ?? [];
    const textOf = (node: ts.Node): string => source.text.slice(node.pos, node.end);
    const found: Shape[] = [];
    function typedNodeOf(node: ts.Node): ts.Node | undefined {
      const { expression, typeArguments, arguments: args } = node as Partial<ts.CallExpression>;
      const { type } = node as { type?: ts.Node };
      if (type) return /\.json\(\)/.test(textOf(node)) ? type : undefined;
      const callee = args && expression ? textOf(expression) : '';
      if (/(?<!JSON|Date)\.(parse|parseAsync|validateSync)$/.test(callee)) return node;
      return /(fetch|get|post|put|json|query|swr|request|api)\w*$/i.test(callee) ? typeArguments?.[0] : undefined;
    }
    const visit = (node: ts.Node): void => {
      const typed = typedNodeOf(node);
      const shape = typed && this.shapes.of(checker.getTypeAtLocation(typed));
      const answer = shape?.kind === 'promise' ? shape.of() : shape;
      if (answer?.kind === 'array' || (answer?.kind === 'object' && answer.fields.length)) found.push(answer);
      node.forEachChild(visit);
    };
    if (/json|parse|fetch|swr|query|axios/i.test(source.text)) visit(source);
    this.answers.set(file, found);
    return found;
  }
}
