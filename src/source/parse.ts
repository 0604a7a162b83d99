import type { ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/i.test(file);

function parseWith(text: string, plugins: ParserPlugin[]): t.File {
  // Loaded on first use: a test that passes reads no source.
  const { parse } = require('@babel/parser') as typeof import('@babel/parser');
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

/** The name of the file says which language it is in. */
export function parseSource(text: string, file: string): t.File {
  const language: ParserPlugin[] = /\.[cm]?ts$/i.test(file)
    ? [['typescript', { dts: /\.d\.[cm]?ts$/i.test(file) }]]
    : ['jsx', isTypeScript(file) ? 'typescript' : 'flow'];
  try {
    return parseWith(text, [...language, 'decorators-legacy']);
  } catch {
    return parseWith(text, [...language, 'decorators']);
  }
}

/** Every node, outermost first, with its parent. */
export function parentsOf(file: t.File): Map<t.Node, t.Node> {
  const parents = new Map<t.Node, t.Node>([[file.program, file]]);
  for (const node of parents.keys()) {
    for (const child of Object.values(node).flat() as Array<t.Node | undefined>) {
      if (typeof child?.type === 'string') parents.set(child, node);
    }
  }
  return parents;
}
