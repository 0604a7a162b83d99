// What `jooks diff` must know of each version beside its guesses: what it takes, and which children are its own.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import type { Parameter } from '../plan/plan';
import { isComponentName } from './components';
import type { Export } from './modules';
import type { Field } from './shapes';
import { lastName, textOf } from './syntax';

/** Each argument, and each field of one that is an object. A component's one argument is its props. */
export function parametersOf(given: Field[], mentioned: ReadonlySet<string>, isComponent: boolean): Parameter[] {
  const entry = (name: string, { shape, isOptional, isRest }: Field, isRead: boolean): Parameter => ({
    name,
    kind: shape().kind,
    isOptional: isOptional || !!isRest,
    isRead,
  });
  return given.flatMap((parameter, index) => {
    const shape = parameter.shape();
    const own = `argument ${index + 1}`;
    const fields = (shape.kind === 'object' ? shape.fields : []).map((field) =>
      entry(isComponent ? field.name : `${field.name} in ${own}`, field, mentioned.has(field.name)),
    );
    return isComponent ? fields : [entry(own, parameter, true), ...fields];
  });
}

/** The names of the components that a file may declare and does not export. */
export function privateComponentsIn({ checker }: Compiler, source: ts.SourceFile, exports: Export[]): string[] {
  const declared = [...source.statements].flatMap((statement): ts.Node[] => [
    ...((statement as Partial<ts.VariableStatement>).declarationList?.declarations ?? [statement]),
  ]);
  const isExported = (name: ts.Node): boolean =>
    exports.some(({ symbol }) => symbol === checker.getSymbolAtLocation(name));
  return declared
    .map(lastName)
    .filter((name) => isComponentName(textOf(name)) && !isExported(name))
    .map(textOf);
}
