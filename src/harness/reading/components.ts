// Finds the components that files export, and that have something to explore.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { declarationNamed, isOwnSource } from './origins';
import { calleeOf, isHookCall, lastName, nodesIn } from './syntax';

export interface Component {
  /** The function that renders it, or its class. */
  code: ts.Node;
  /** Why it cannot be run as a hook, if it cannot. */
  obstacle?: string;
}

const WITH_STATE =
  /^use(State|Reducer|(Layout|Insertion)?Effect|Memo|Callback|SyncExternalStore|Transition|DeferredValue|ActionState|Optimistic)$/;
const MOST_WRAPPERS = 6;

export const isComponentName = (name: string): boolean => /^\p{Lu}/u.test(name);

/** Spares the compiler the files that call no hook, have no class and no async function, and pass on no exports. */
export const mayExportComponents = (text: string): boolean =>
  /\buse[\p{Lu}\d]|\bexport\s*[*{]|\bextends\s+[\w.]*Component\b|\basync\b/u.test(text);

export class Components {
  /** With `takesAll`, one need have no state, and may be inside any wrapper. */
  constructor(
    private readonly compiler: Compiler,
    private readonly takesAll: boolean,
  ) {}

  /** Undefined if it is no component, or one that only turns its props into elements. */
  of(symbol: ts.Symbol): Component | undefined {
    const declarations = this.compiler.declarationsOf(symbol);
    return declarations.map((each) => this.behind(each, MOST_WRAPPERS)).find(Boolean);
  }

  private behind(node: ts.Node | undefined, left: number): Component | undefined {
    const { SyntaxKind } = this.compiler.enums;
    if (!node || !left || !isOwnSource(node.getSourceFile().fileName)) return undefined;
    if (this.isFunction(node)) return this.ofFunction(node);
    if (node.kind === SyntaxKind.ClassDeclaration) return this.ofClass(node as ts.ClassDeclaration);
    if (node.kind === SyntaxKind.Identifier) return this.behind(declarationNamed(this.compiler, node), left - 1);
    const {
      initializer,
      expression,
      arguments: args,
    } = node as Partial<ts.VariableDeclaration> & Partial<ts.CallExpression>;
    if (!args)
      return node.kind === SyntaxKind.PropertyAccessExpression
        ? undefined
        : this.behind(initializer ?? expression, left);
    const inner = this.behind(args[0], left - 1);
    if (!inner || inner.obstacle || this.takesAll || /^(memo|forwardRef)$/.test(calleeOf(node))) return inner;
    const wrapper = calleeOf(node) || calleeOf(expression!) || 'a function';
    return {
      ...inner,
      obstacle: `It is inside what ${wrapper}() makes, and children are not rendered. Export the component itself too.`,
    };
  }

  private ofFunction(code: ts.Node): Component | undefined {
    const { SyntaxKind } = this.compiler.enums;
    const isAsync = (code as ts.FunctionDeclaration).modifiers?.some(({ kind }) => kind === SyntaxKind.AsyncKeyword);
    const tags: number[] = [SyntaxKind.JsxElement, SyntaxKind.JsxSelfClosingElement, SyntaxKind.JsxFragment];
    const hasElements = [...nodesIn(code)].some(({ kind }) => tags.includes(kind));
    if (!isAsync) return (this.takesAll && hasElements) || this.hasState(code, []) ? { code } : undefined;
    const obstacle = 'It is an async component, which only a server renders. Test it there.';
    return hasElements ? { code, obstacle } : undefined;
  }

  private ofClass(code: ts.ClassDeclaration): Component | undefined {
    const { checker } = this.compiler;
    const type = checker.getTypeAtLocation(code);
    const renders = !!code.heritageClauses && !!checker.getPropertyOfType(type, 'render');
    const obstacle = 'It is a class component, which cannot be run as a hook. Test it with a renderer.';
    return renders ? { code, obstacle } : undefined;
  }

  /** By itself, through a hook of the project's, or through a library's that it hands a function to, such as a query. */
  private hasState(code: ts.Node, passed: ts.Node[]): boolean {
    return [...nodesIn(code)].filter(isHookCall).some((call) => {
      if (WITH_STATE.test(calleeOf(call))) return true;
      const hook = declarationNamed(this.compiler, lastName((call as ts.CallExpression).expression));
      if (hook?.getSourceFile() !== code.getSourceFile()) return this.isGivenLoader(call as ts.CallExpression);
      return !passed.includes(hook) && this.hasState(hook, [...passed, hook]);
    });
  }

  private isGivenLoader(call: ts.CallExpression): boolean {
    const { checker, enums } = this.compiler;
    const given = [...call.arguments].flatMap((each): ts.Node[] => [
      each,
      ...((each as Partial<ts.ObjectLiteralExpression>).properties ?? []),
    ]);
    return given.some((each) => {
      // TypeScript 7 may give none.
      const type = checker.getTypeAtLocation(each) as ts.Type | undefined;
      const [signature] = type ? checker.getSignaturesOfType(type, enums.SignatureKind.Call) : [];
      return signature && checker.getReturnTypeOfSignature(signature).getSymbol()?.name === 'Promise';
    });
  }

  private isFunction({ kind }: ts.Node): boolean {
    const { SyntaxKind } = this.compiler.enums;
    return [SyntaxKind.FunctionDeclaration, SyntaxKind.FunctionExpression, SyntaxKind.ArrowFunction].includes(kind);
  }
}
