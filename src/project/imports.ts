// Which files load which. We read the names that a file asks for, and the runner says which file each one is.
import type * as t from '@babel/types';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { packageOf } from '../env/stack';
import { isTypeScript, parentsOf, parseSource } from '../source/parse';
import { readText } from './packages';

/** What the runner may load for a name, in any of its projects. */
export type Resolve = (name: string, importer: string) => Promise<string[]>;

export interface Imports {
  files: string[];
  /** Those of them whose exports it only renders as children. */
  rendered: string[];
  packages: string[];
  /** It works out a name that may be that of any file in these. */
  folders: string[];
  hasMissing: boolean;
  /** Whether it may load any file at all: it does not parse, or works a whole name out. */
  isUntraced: boolean;
}

/** By file. `setUp` has those that the runner loads before each test. */
export interface ImportGraph {
  imports: Record<string, Imports>;
  setUp: string[];
}

/** Without `isWhole`, `text` is only how the name starts. */
interface Request {
  text: string;
  isWhole: boolean;
  locals?: string[];
}

/** A name in one of these nodes is imported there, or is part of a type. */
const NO_USE = /^(Import\w*Specifier|TS(TypeReference|TypeQuery|QualifiedName|ExpressionWithTypeArguments))$/;

export const isScript = (file: string): boolean => /\.[cm]?[jt]sx?$/i.test(file);

function requestFor(name: t.Node | undefined): Request[] {
  if (name?.type === 'StringLiteral') return [{ text: name.value, isWhole: true }];
  if (name?.type === 'TemplateLiteral') return [{ text: name.quasis[0]!.value.raw, isWhole: !name.expressions.length }];
  if (name?.type === 'ArrayExpression') return name.elements.flatMap((each) => requestFor(each ?? undefined));
  return [{ text: name?.type === 'BinaryExpression' ? requestFor(name.left)[0]!.text : '', isWhole: false }];
}

function requestsAt(node: t.Node): Request[] {
  if (('importKind' in node && node.importKind === 'type') || ('exportKind' in node && node.exportKind === 'type'))
    return [];
  if (node.type === 'ImportDeclaration')
    return [{ text: node.source.value, isWhole: true, locals: node.specifiers.map(({ local }) => local.name) }];
  if ('source' in node && node.source) return requestFor(node.source);
  if (node.type === 'TSExternalModuleReference') return requestFor(node.expression);
  if (node.type !== 'CallExpression') return [];
  const { callee, arguments: args } = node;
  if (callee.type === 'Identifier' && callee.name === 'require') return requestFor(args[0]);
  const isGlob =
    callee.type === 'MemberExpression' &&
    callee.object.type === 'MetaProperty' &&
    'name' in callee.property &&
    callee.property.name === 'glob';
  return isGlob ? requestFor(args[0]).map(({ text }) => ({ text: text.split(/[*{]/)[0]!, isWhole: false })) : [];
}

async function importsOf(file: string, resolve: Resolve): Promise<Imports> {
  const imports: Imports = { files: [], rendered: [], packages: [], folders: [], hasMissing: false, isUntraced: false };
  let parents: Map<t.Node, t.Node>;
  try {
    parents = parentsOf(parseSource(readText(file), file));
  } catch {
    return { ...imports, isUntraced: true };
  }
  const nodes = [...parents.keys()];
  const namesOf = (type: 'Identifier' | 'JSXIdentifier'): Set<string> =>
    new Set(nodes.flatMap((node) => (node.type === type && !NO_USE.test(parents.get(node)!.type) ? node.name : [])));
  const [used, tags] = [namesOf('Identifier'), namesOf('JSXIdentifier')];
  for (const { text, isWhole, locals } of nodes.flatMap(requestsAt)) {
    if (!isWhole) {
      if (text.startsWith('.')) imports.folders.push(path.resolve(path.dirname(file), text.replace(/[^/]*$/, '')));
      else imports.isUntraced = true;
      continue;
    }
    const isUnused = !!locals?.length && !locals.some((name) => used.has(name));
    // TypeScript leaves out an import that only types use.
    if (isUnused && isTypeScript(file) && !locals.some((name) => tags.has(name))) continue;
    const found = (await resolve(text, file)).filter((each) => path.isAbsolute(each) && existsSync(each));
    const own = found.filter((each) => !packageOf(each));
    imports.hasMissing ||= !found.length && !text.startsWith('node:');
    imports.packages.push(
      ...(found.length ? found : [`/node_modules/${text}/`]).flatMap((each) => packageOf(each) || []),
    );
    imports.files.push(...own);
    if (isUnused) imports.rendered.push(...own);
  }
  return imports;
}

export async function traceImports(entries: string[], setUp: string[], resolve: Resolve): Promise<ImportGraph> {
  const graph: ImportGraph = { imports: {}, setUp: setUp.filter((file) => !packageOf(file)) };
  const files = new Set([...entries, ...graph.setUp]);
  for (const file of files) {
    if (!isScript(file)) continue;
    graph.imports[file] = await importsOf(file, resolve);
    for (const imported of graph.imports[file].files) files.add(imported);
  }
  return graph;
}
