// How a test is written in one project: its language, its imports and its environment.
import path from 'node:path';
import { call, literal, print, type Code } from '../guess/code';
import type { RunnerName } from '../project/project';
import { elementName } from '../guess/values';

export interface Dialect {
  runner: RunnerName;
  isTyped: boolean;
  /** With `require`, for a project that transforms nothing. */
  isCommonJs: boolean;
  needsExtensions: boolean;
  /** The module that has `it`, unless that is left to be a global. */
  runnerModule: string | undefined;
  /** To ask for at the top of the file, if the project's own has no document. */
  environment: string | undefined;
  wrapper: string | undefined;
}

export function specifier({ needsExtensions }: Dialect, from: string, file: string): string {
  const relative = path.relative(path.dirname(from), file).replaceAll(path.sep, '/');
  const compiled = relative.replace(/(\.d)?\.([cm]?)tsx?$/, (_, __, kind: string) =>
    kind || needsExtensions ? `.${kind}js` : '',
  );
  return literal(compiled.startsWith('../') ? compiled : `./${compiled}`);
}

/** `names` are pairs of an export's name and its name here. `module` is a literal. */
export function importLine({ isCommonJs }: Dialect, names: Array<[string, string]>, module: string): string[] {
  if (!names.length) return [];
  const listed = names.map(([exported, name]) =>
    exported === name ? name : `${exported}${isCommonJs ? ':' : ' as'} ${name}`,
  );
  const list: Code = { list: listed, open: '{', close: '}', isSpaced: true };
  if (isCommonJs) return [`const ${print(list, '', 6, module.length + 13)} = require(${module});`];
  if (names.length === 1)
    return [`import ${names[0]![0] === 'default' ? names[0]![1] : `{ ${listed[0]} }`} from ${module};`];
  return [`import ${print(list, '', 7, module.length + 7)} from ${module};`];
}

export const environmentLines = ({ runner, environment }: Dialect): string[] =>
  environment ? [`/** @${runner}-environment ${environment} */`] : [];

export const mockingObject = ({ runner }: Dialect): string => (runner === 'jest' ? 'jest' : 'vi');

export const elementConstant = (tag: string): [string, Code] => [
  elementName(tag),
  call('document.body.appendChild', [call('document.createElement', [literal(tag)])]),
];

export const resetStore = (store: string): string => `${store}.setState(${store}.getInitialState(), true);`;
