// Lists that lack a value which the function beside them reads. Many are meant to, so none is a bug in itself. They let
// the report of a broken law say what to add, and keep a hook from holding if its stories may just have missed that.
import type ts from 'typescript';
import type { ShortList } from '../plan/plan';
import type { Compiler } from '../../project/compiler';
import { isListed, readsOf, type Read } from './reads';
import { Shapes, type Shape } from './shapes';
import { ancestorsOf, calleeOf, isHookCall, lastName, nodesIn, placeOf, statementOf, textOf } from './syntax';
import { isInitial } from './words';

export const REACTS = /^use(Effect|LayoutEffect|Memo|Callback)$/;
/** Of the rule for lists, or of every rule. */
const LINT_WAIVER = /\/[/*]\s*((es|ox)lint-disable\S*(\s*(\*\/|$)|.*exhaustive-deps)|biome-ignore.*Exhaustive)/m;
const PLAIN_KINDS = ['string', 'number', 'boolean', 'literal'];

/** The list and the function that a hook is given, as arguments or as options. */
export function partsOf({ enums: { SyntaxKind } }: Compiler, call: ts.Node): { list?: ts.Node; code?: ts.Node } {
  const given = [...(call as ts.CallExpression).arguments].flatMap((argument): ts.Node[] => {
    if (argument.kind !== SyntaxKind.ObjectLiteralExpression) return [argument];
    return [...(argument as ts.ObjectLiteralExpression).properties].flatMap(
      (each) => (each as ts.PropertyAssignment).initializer ?? [],
    );
  });
  return {
    list: given.find(({ kind }) => kind === SyntaxKind.ArrayLiteralExpression),
    code: given.find(({ kind }) => kind === SyntaxKind.ArrowFunction || kind === SyntaxKind.FunctionExpression),
  };
}

/** Whether a comment in the statement, or above it, tells a linter that this is meant. */
function isWaivedForLinter(call: ts.Node): boolean {
  const statement = statementOf(call);
  return LINT_WAIVER.test(call.getSourceFile().text.slice(statement.pos, statement.end));
}

class ListReader {
  private readonly shapes: Shapes;

  constructor(
    private readonly compiler: Compiler,
    private readonly hook: ts.Node,
  ) {
    this.shapes = new Shapes(compiler);
  }

  read(call: ts.Node, canDoubt: boolean): ShortList[] {
    const { compiler, hook } = this;
    const { list, code } = partsOf(compiler, call);
    if (!list || !code) return [];
    const isKey = !REACTS.test(calleeOf(call));
    const named = readsOf(compiler, hook, list);
    // A key is data, so it may stand for the values that its parts are worked out from.
    const listed = isKey ? [...named, ...this.readsBehind(named, [])] : named;
    const lacking = readsOf(compiler, hook, code).filter((read) => !isListed(read, listed));
    if (!lacking.length) return [];
    const isWaived = isWaivedForLinter(call);
    const isInDoubt = canDoubt && !isWaived && (!isKey || this.givesPromise(code));
    // A query's function rightly uses a client that is no part of its key.
    const mayBeData = (read: Read): boolean =>
      !isKey || this.isArgument(read) || PLAIN_KINDS.includes(this.shapeOf(read).kind);
    const isCallback = (read: Read): boolean => this.isArgument(read) && this.isFunction(read) && !this.isSetter(read);
    const pathsOf = (reads: Read[]): string[] => [...new Set(reads.map(({ path }) => path))];
    return [
      {
        ...placeOf(call),
        listLine: placeOf(list).line,
        isKey,
        isWaived,
        lacks: pathsOf(lacking),
        behind: isInDoubt ? pathsOf(this.readsBehind(lacking, listed)) : [],
        doubts: isInDoubt
          ? pathsOf(lacking.filter((read) => mayBeData(read) && this.canGoStale(read, listed, [])))
          : [],
        lacksCallback: isInDoubt && !isKey && lacking.some(isCallback),
      },
    ];
  }

  /** A function from outside is not in doubt: a callback gets a story of its own, and another hook's mostly stays the same. */
  private canGoStale(read: Read, listed: Read[], passed: ts.Node[]): boolean {
    const { path, declaration } = read;
    const names = path.split('.');
    if (isListed(read, listed) || passed.includes(declaration) || names.includes('current')) return false;
    if (this.isArgument(read) && names.some(isInitial)) return false;
    const source = this.sourceOf(declaration);
    if (!source) return this.shapeOf(read).kind !== 'ref' && !this.isFunction(read);
    const sources = readsOf(this.compiler, this.hook, source);
    return sources.some((each) => this.canGoStale(each, listed, [...passed, declaration]));
  }

  private readsBehind(lacking: Read[], listed: Read[]): Read[] {
    const reads = [...lacking];
    const passed = new Set<ts.Node>();
    for (const { declaration } of reads) {
      const source = !passed.has(declaration) && this.sourceOf(declaration);
      passed.add(declaration);
      if (source) reads.push(...readsOf(this.compiler, this.hook, source).filter((read) => !isListed(read, listed)));
    }
    return reads.slice(lacking.length);
  }

  /** The code that works a value out, unless it is an argument or comes from another hook. */
  private sourceOf(declaration: ts.Node): ts.Node | undefined {
    const { SyntaxKind } = this.compiler.enums;
    if (declaration.kind === SyntaxKind.FunctionDeclaration) return declaration;
    const source = this.initializerOf(declaration);
    const isOthers = (node: ts.Node): boolean => isHookCall(node) && !REACTS.test(calleeOf(node));
    return !source || [...nodesIn(source)].some(isOthers) ? undefined : source;
  }

  private initializerOf(declaration: ts.Node): ts.Node | undefined {
    const { SyntaxKind } = this.compiler.enums;
    const whole = [declaration, ...ancestorsOf(declaration)].find(
      ({ kind }) => kind === SyntaxKind.VariableDeclaration || kind === SyntaxKind.Parameter,
    );
    return whole?.kind === SyntaxKind.VariableDeclaration ? (whole as ts.VariableDeclaration).initializer : undefined;
  }

  private isArgument({ declaration }: Read): boolean {
    const { SyntaxKind } = this.compiler.enums;
    const patterns: number[] = [
      SyntaxKind.BindingElement,
      SyntaxKind.ObjectBindingPattern,
      SyntaxKind.ArrayBindingPattern,
    ];
    return (
      [declaration, ...ancestorsOf(declaration)].find(({ kind }) => !patterns.includes(kind))?.kind ===
      SyntaxKind.Parameter
    );
  }

  /** By its type, or by being called. */
  private isFunction(read: Read): boolean {
    const { node } = read;
    return (
      this.shapeOf(read).kind === 'function' ||
      ((node.parent as Partial<ts.CallExpression>).expression === node &&
        calleeOf(node.parent) === textOf(lastName(node)))
    );
  }

  private isSetter(read: Read): boolean {
    const shape = this.shapeOf(read);
    return shape.kind === 'function' && !!shape.isSetter?.();
  }

  private shapeOf({ node }: Read): Shape {
    return this.shapes.of(this.compiler.checker.getTypeAtLocation(node));
  }

  private givesPromise(code: ts.Node): boolean {
    const shape = this.shapes.of(this.compiler.checker.getTypeAtLocation(code));
    return shape.kind === 'function' && shape.returns().kind === 'promise';
  }
}

/** Only the lists of the hook that is being scanned `canDoubt`, so that one list is not told of for each hook that uses it. */
export function shortListsIn(compiler: Compiler, hook: ts.Node, canDoubt: boolean): ShortList[] {
  const reader = new ListReader(compiler, hook);
  return [...nodesIn(hook)].filter(isHookCall).flatMap((call) => reader.read(call, canDoubt));
}
