// Finds the hooks that files export. A component is taken for a hook whose one argument is its props.
import path from 'node:path';
import type { Compiler } from '../../project/compiler';
import { Components, isComponentName, type Component } from '../reading/components';
import type { Export, Modules } from '../reading/modules';
import { fileOf } from '../reading/origins';
import { Props } from './props';
import { Shapes, type FunctionShape, type Shape } from '../reading/shapes';
import { placeOf } from '../reading/syntax';

export interface Hook extends Export {
  shape: FunctionShape;
  /** The file that declares it. */
  home: string;
  component?: Component;
}

export const HOOK_NAME = /^use[\p{Lu}\d]/u;

/** Spares the compiler the files that have no hook's name in their text or their path, and pass on no exports. */
export const mayExportHooks = (file: string, text: string): boolean =>
  /\buse[\p{Lu}\d]|\bexport\s*\*/u.test(text) || /\buse[\p{Lu}\d-]/u.test(file);

export const isNamedForAHook = (file: string): boolean => /^use[\p{Lu}\d-]/u.test(path.basename(file));

/** For a file that TypeScript cannot be asked about. */
export const hookNamesIn = (text: string): string[] =>
  [...text.matchAll(/\bexport\b[^;(=]*?\b(use[\p{Lu}\d][\p{ID_Continue}$]*)/gu)].map((match) => match[1]!);

/** A component may be exported both by itself and inside a wrapper. */
const rankOf = ({ component, module, home }: Hook): number => (component?.obstacle ? 0 : 2) + Number(module === home);

function shapeOfComponent(compiler: Compiler, { code }: Component): FunctionShape {
  let props: Shape | undefined;
  const shape = (): Shape => (props ??= { kind: 'object', fields: new Props(compiler, code).fields() });
  return {
    kind: 'function',
    parameters: [{ name: 'props', isOptional: false, shape }],
    returns: () => ({ kind: 'markup' }),
    canBeVoid: () => false,
    fields: () => [],
  };
}

/** `line` is where its module declares it, or else exports it. An `export *` names nothing, and gives the first. */
export function declarationOf(
  compiler: Compiler,
  { module, symbol, alias, component }: Hook,
): { line: number; source: string } {
  const own = component ? [component.code] : compiler.declarationsOf(symbol);
  const nodes = [...own, ...[symbol, alias].flatMap((each) => compiler.declarationsOf(each))];
  return {
    line: nodes.map(placeOf).find(({ file }) => file === module)?.line ?? 1,
    source: own.map((node) => node.getSourceFile().text.slice(node.getStart(), node.end)).join('\n'),
  };
}

function hookOf(compiler: Compiler, found: Export, takesAll: boolean): Hook | undefined {
  const component = isComponentName(found.name) ? new Components(compiler, takesAll).of(found.symbol) : undefined;
  const shape = component
    ? shapeOfComponent(compiler, component)
    : HOOK_NAME.test(found.name) && new Shapes(compiler).ofSymbol(found.symbol);
  if (!shape || shape.kind !== 'function') return undefined;
  const home = component ? path.resolve(component.code.getSourceFile().fileName) : fileOf(compiler, found.symbol);
  return { ...found, shape, component, home: home ?? found.module };
}

/** Each once: under the file that declares it if that is among them, and else the first that exports it. */
export function findHooks(
  compiler: Compiler,
  modules: Modules,
  files: string[],
  onFailure: (file: string, name: string, error: unknown) => void,
  takesAll = false,
): Hook[] {
  const hooks: Hook[] = [];
  for (const found of files.flatMap((file) => modules.exportsOf(file))) {
    let hook: Hook | undefined;
    try {
      hook = hookOf(compiler, found, takesAll);
    } catch (error) {
      onFailure(found.module, found.name, error);
    }
    if (!hook) continue;
    const { component } = hook;
    const known = hooks.findIndex((each) =>
      component ? each.component?.code === component.code : each.symbol === found.symbol && each.name === found.name,
    );
    if (known < 0) hooks.push(hook);
    else if (rankOf(hook) > rankOf(hooks[known]!)) hooks[known] = hook;
  }
  return hooks;
}
