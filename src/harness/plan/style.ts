// How a test is written in one project: its language, its imports and its environment.
import path from 'node:path';
import { braces, literal } from './code';
import type { Runner } from '../../project/runner';
import { print } from './print';

export interface TestStyle {
  isTyped: boolean;
  /** With `require`, for a project that transforms nothing. */
  isCommonJs: boolean;
  needsExtensions: boolean;
  /** The module that has `it`, unless that is left to be a global. */
  runnerModule: string | undefined;
  /** To ask for at the top of the file, if the project's own has no document. */
  environment?: string;
}

/** The literal with which the file `from` imports `module`. */
export function specifier({ needsExtensions }: TestStyle, from: string, module: string): string {
  if (!path.isAbsolute(module)) return literal(module);
  const relative = path.relative(path.dirname(from), module).replaceAll(path.sep, '/');
  const compiled = relative.replace(/(\.d)?\.([cm]?)tsx?$/, (_, __, kind: string) =>
    kind || needsExtensions ? `.${kind}js` : '',
  );
  return literal(compiled.startsWith('../') ? compiled : `./${compiled}`);
}

/** `names` are pairs of an export's name and its name here. `module` is a literal. */
export function importLines({ isCommonJs }: TestStyle, names: Array<[string, string]>, module: string): string[] {
  if (!names.length) return [];
  const listed = names.map(([exported, name]) =>
    exported === name ? name : `${exported}${isCommonJs ? ':' : ' as'} ${name}`,
  );
  if (isCommonJs) return [`const ${print(braces(listed), '', 6, module.length + 13)} = require(${module});`];
  if (names.length === 1)
    return [`import ${names[0]![0] === 'default' ? names[0]![1] : `{ ${listed[0]} }`} from ${module};`];
  return [`import ${print(braces(listed), '', 7, module.length + 7)} from ${module};`];
}

export const importsByName = (style: TestStyle, names: string[], module: string): string[] =>
  importLines(
    style,
    names.map((name) => [name, name]),
    literal(module),
  );

/** In CommonJS, `jest` is declared in every module already. */
export function runnerImports(style: TestStyle, names: string[]): string[] {
  const wanted = names.filter((name) => name !== 'jest' || !style.isCommonJs);
  return style.runnerModule ? importsByName(style, wanted, style.runnerModule) : [];
}

export const environmentLines = (runner: Runner, { environment }: TestStyle): string[] =>
  environment ? [`/** @${runner.name}-environment ${environment} */`] : [];
