// A form copies a record into state that the user then edits. It should follow another record, but is often meant not to
// follow a change within the same one, which would undo the edits.
import type ts from 'typescript';
import type { Compiler } from '../project/compiler';
import { readsOf } from './reads';
import { ancestorsOf, calleeOf, contains, lastName, nodesIn, textOf } from './syntax';

/** The names of the props that `code` reads, be it through values that the component works out from them. */
function propsReadBy(compiler: Compiler, component: ts.Node, code: ts.Node, passed: Set<ts.Node>): string[] {
  const { SyntaxKind } = compiler.enums;
  return readsOf(compiler, component, code).flatMap(({ path, declaration }) => {
    if (passed.has(declaration)) return [];
    if (declaration.kind === SyntaxKind.Parameter) return path.split('.').slice(1, 2);
    passed.add(declaration);
    const { initializer, propertyName } = declaration as Partial<ts.BindingElement>;
    if (declaration.kind === SyntaxKind.BindingElement) return [textOf(propertyName ?? lastName(declaration))];
    return initializer ? propsReadBy(compiler, component, initializer, passed) : [];
  });
}

/** The props from which an effect fills state that is also set elsewhere. */
export function propsBehindDrafts(compiler: Compiler, component: ts.Node): Set<string> {
  const nodes = [...nodesIn(component)];
  const effects = nodes.filter((node) => /^use(Layout)?Effect$/.test(calleeOf(node)));
  const setters = nodes
    .filter((node) => calleeOf(node) === 'useState')
    .flatMap(
      ({ parent }) =>
        ((parent as ts.VariableDeclaration).name as Partial<ts.ArrayBindingPattern> | undefined)?.elements?.[1] ?? [],
    );
  const filling = setters.flatMap((setter) => {
    const uses = nodes.filter((node) => textOf(node) === textOf(lastName(setter)) && !contains(setter, node));
    const places = uses.map((use) => [...ancestorsOf(use)].find((above) => effects.includes(above)));
    return places.includes(undefined) ? places.flatMap((effect) => effect ?? []) : [];
  });
  return new Set(filling.flatMap((effect) => propsReadBy(compiler, component, effect, new Set())));
}
