import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

function parseWithBabel(text: string, plugins: ParserPlugin[]): t.File {
  const file = parse(text, {
    sourceType: 'unambiguous',
    plugins: [...plugins, ...PROPOSALS],
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
    attachComment: false,
    createImportExpressions: true,
    errorRecovery: true,
  });
  // TypeScript lets a file have both today's decorators and those on parameters.
  const error = file.errors?.find(({ reasonCode }) => reasonCode !== 'UnsupportedParameterDecorator');
  if (error) throw error;
  return file;
}

/** Babel does not know Flow's `component` and `hook`. Flow's own parser gives a tree of the same shape. */
function parseFlow(text: string): t.File {
  const hermes = require('hermes-parser') as { parse(text: string, options: object): t.File };
  return hermes.parse(text, { babel: true, flow: 'all', allowReturnOutsideFunction: true });
}

export function parseSource(text: string, file: string): t.File {
  const isTypeScript = /\.[cm]?tsx?$/i.test(file);
  const language: ParserPlugin[] = /\.[cm]?ts$/i.test(file)
    ? [['typescript', { dts: /\.d\.[cm]?ts$/i.test(file) }]]
    : ['jsx', isTypeScript ? 'typescript' : 'flow'];
  const attempts = [
    () => parseWithBabel(text, [...language, 'decorators-legacy']),
    () => parseWithBabel(text, [...language, 'decorators']),
    ...(isTypeScript ? [] : [() => parseFlow(text)]),
  ];
  const errors: unknown[] = [];
  for (const attempt of attempts) {
    try {
      return attempt();
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[1];
}
