// A hook that reads the route changes when the user navigates.
import type ts from 'typescript';
import { call, named, type Code } from '../plan/code';
import type { Import } from '../plan/plan';
import type { Compiler } from '../../project/compiler';
import { ancestorsOf, isHookCall, lastName, nodesIn, textOf } from '../reading/syntax';

/** A module that exports these is taken for a router. */
const ROUTER_HOOKS = ['useNavigate', 'useLocation', 'useParams'];

/** The package from which `code` takes a router's hook, if it does. */
function routerOf({ checker, declarationsOf }: Compiler, code: ts.Node[]): string | undefined {
  for (const node of code.flatMap((each) => [...nodesIn(each)]).filter(isHookCall)) {
    const symbol = checker.getSymbolAtLocation(lastName((node as ts.CallExpression).expression));
    const [declaration] = symbol ? declarationsOf(symbol) : [];
    const from = [...(declaration ? ancestorsOf(declaration) : [])]
      .map((above) => (above as Partial<ts.ImportDeclaration>).moduleSpecifier)
      .find(Boolean);
    const module = from && !textOf(from).startsWith('.') && checker.getSymbolAtLocation(from);
    const exported = module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
    if (ROUTER_HOOKS.every((name) => exported.includes(name))) return textOf(from);
  }
  return undefined;
}

export function guessRouting(
  compiler: Compiler,
  code: ts.Node[],
  nameFor: (wanted: string) => string,
): { imports: Import[]; routing?: Code } {
  const module = routerOf(compiler, code);
  if (!module) return { imports: [] };
  const imports = ROUTER_HOOKS.map((exported) => ({ module, exported, name: nameFor(exported) }));
  return {
    imports,
    routing: call(
      named('followRoute'),
      imports.map(({ name }) => call(named(name), [])),
    ),
  };
}
