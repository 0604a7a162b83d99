// A form copies a record into state that the user then edits. It should follow another record, but is often meant not to
// follow a change within the same one, which would undo the edits. A dialog that copies it as it opens is given
// another record only while it is closed.
import type ts from 'typescript';
import { GATES } from '../../explore/observe/paths';
import type { Compiler } from '../../project/compiler';
import { readsOf } from './reads';
import type { Shape } from './shapes';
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

const OPENS = /^(open|isOpen|opened|visible|isVisible|show)$/;

const isEffect = (node: ts.Node): boolean => /^use(Layout)?Effect$/.test(calleeOf(node));

function hasEmptyList(effect: ts.Node): boolean {
  const list = (effect as ts.CallExpression).arguments[1] as Partial<ts.ArrayLiteralExpression> | undefined;
  return list?.elements?.length === 0;
}

export function mayResetOnce(props: Shape | undefined, component: ts.Node): boolean {
  const canClose = props?.kind === 'object' && props.fields.some(({ name }) => GATES.includes(name));
  return canClose && [...nodesIn(component)].filter(isEffect).some(hasEmptyList);
}

/** The effects that fill state which is also set elsewhere. */
export function effectsFillingDrafts(component: ts.Node): ts.Node[] {
  const nodes = [...nodesIn(component)];
  const effects = nodes.filter(isEffect);
  const setters = nodes
    .filter((node) => calleeOf(node) === 'useState')
    .flatMap(
      ({ parent }) =>
        ((parent as ts.VariableDeclaration).name as Partial<ts.ArrayBindingPattern> | undefined)?.elements?.[1] ?? [],
    );
  return setters.flatMap((setter) => {
    const uses = nodes.filter((node) => textOf(node) === textOf(lastName(setter)) && !contains(setter, node));
    const places = uses.map((use) => [...ancestorsOf(use)].find((above) => effects.includes(above)));
    return places.includes(undefined) ? places.flatMap((effect) => effect ?? []) : [];
  });
}

/** The props from which those fill it. The `steady` ones they leave to the next opening. */
export function propsBehindDrafts(compiler: Compiler, component: ts.Node): Record<'wholes' | 'steady', Set<string>> {
  const filling = effectsFillingDrafts(component);
  const readBy = (code: ts.Node | undefined): string[] =>
    code ? propsReadBy(compiler, component, code, new Set()) : [];
  const steady = filling.flatMap((effect) => {
    const listed = readBy((effect as ts.CallExpression).arguments[1]);
    return listed.some((name) => OPENS.test(name)) ? readBy(effect).filter((name) => !listed.includes(name)) : [];
  });
  return { wholes: new Set(filling.flatMap(readBy)), steady: new Set(steady) };
}
