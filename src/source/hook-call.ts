// What the source says of the call of a hook at some position.
import type * as t from '@babel/types';
import { actualModule } from '../env/loaded';
import { parentsOf, parseSource } from './parse';

/** Both count from 1, as in a stack. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface HookCall {
  /** The hook that is called. */
  callee: string;
  /** The variable that takes its result, or the name of an effect's function. */
  variable: string | undefined;
  /** The custom hook or the component that makes the call. */
  owner: string | undefined;
  /** Its dependency array, as written. */
  dependencies: string | undefined;
}

interface Source {
  text: string;
  parents: Map<t.Node, t.Node>;
}

// React's own rules for the name of a hook, and of a component.
const HOOK = /^use($|[A-Z0-9])/;
const COMPONENT = /^[A-Z]/;

/** These leave a value as it is. */
const WRAPPERS = ['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression', 'TypeCastExpression'];
/** These may give the value, or a part of it such as `current`. */
const PARTS = ['MemberExpression', 'ConditionalExpression', 'LogicalExpression'];
const FUNCTIONS = ['ArrowFunctionExpression', 'FunctionExpression', 'FunctionDeclaration', 'ObjectMethod'];

const sources = new Map<string, Source>();

function read(file: string): Source {
  const bytes = actualModule<typeof import('node:fs')>('fs')!.readFileSync(file);
  // Compilers drop a byte-order mark before they count columns, and so does the decoder.
  const text = new (actualModule<typeof import('node:util')>('util')!.TextDecoder)().decode(bytes);
  if (sources.get(file)?.text !== text) sources.set(file, { text, parents: parentsOf(parseSource(text, file)) });
  return sources.get(file)!;
}

/** The last name in `useState`, `React.useState`, or a compiler's `(0, react.useState)`. */
function nameOf(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'SequenceExpression') return nameOf(node.expressions.at(-1));
  if (node?.type === 'MemberExpression') return node.computed ? undefined : nameOf(node.property);
  return node?.type === 'Identifier' ? node.name : undefined;
}

/** The first name in `[value, setValue]`, or the only one in `{ current: value }`. */
function nameInPattern(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'ArrayPattern') return nameInPattern(node.elements.find(Boolean));
  if (node?.type === 'AssignmentPattern') return nameInPattern(node.left);
  if (node?.type !== 'ObjectPattern') return nameOf(node);
  const [first, second] = node.properties;
  return first?.type === 'ObjectProperty' && !second ? nameInPattern(first.value) : undefined;
}

/** The name that a declaration, an assignment or a property gives. */
function nameGivenBy(node: t.Node): string | undefined {
  switch (node.type) {
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
    case 'FunctionExpression':
      return nameInPattern(node.id);
    case 'AssignmentExpression':
      return nameInPattern(node.left);
    case 'ObjectProperty':
    case 'ObjectMethod':
      return node.computed ? undefined : nameOf(node.key);
    default:
      return undefined;
  }
}

function variableOf(call: t.CallExpression, ancestors: t.Node[]): string | undefined {
  const taker = ancestors.find(({ type }) => !PARTS.includes(type) && !WRAPPERS.includes(type))!;
  const [first] = call.arguments;
  return nameGivenBy(taker) ?? (first?.type === 'FunctionExpression' ? first.id?.name : undefined);
}

/** A function may get its name from beyond a call around it, such as `memo`. */
function functionName([own, ...outer]: t.Node[]): string | undefined {
  const taker = outer.find(({ type }) => type !== 'CallExpression' && !WRAPPERS.includes(type))!;
  return nameGivenBy(own!) ?? nameGivenBy(taker);
}

function ownerOf(ancestors: t.Node[]): string | undefined {
  const names = ancestors.flatMap(
    ({ type }, at) => (FUNCTIONS.includes(type) && functionName(ancestors.slice(at))) || [],
  );
  return names.find((name) => HOOK.test(name) || COMPONENT.test(name));
}

/** Source maps put a call anywhere from the start of its name to its first argument. */
function isAt({ callee, arguments: [first], loc }: t.CallExpression, { line, column }: Position): boolean {
  const compare = (place: { line: number; column: number }): number => line - place.line || column - 1 - place.column;
  return compare(callee.loc!.start) >= 0 && compare(first?.loc!.start ?? loc!.end) < 0;
}

/** Undefined if the file cannot be read, or has no hook's call there, as when there is no source map. */
export function hookCallAt(position: Position): HookCall | undefined {
  let source: Source;
  try {
    source = read(position.file);
  } catch {
    return undefined;
  }
  const { text, parents } = source;
  const call = [...parents.keys()].find(
    (node): node is t.CallExpression =>
      node.type === 'CallExpression' && isAt(node, position) && HOOK.test(nameOf(node.callee) ?? ''),
  );
  if (!call) return undefined;
  const ancestors: t.Node[] = [];
  for (let node = parents.get(call); node; node = parents.get(node)) ancestors.push(node);
  const last = call.arguments.at(-1);
  const hasDependencies = call.arguments.length > 1 && last?.type === 'ArrayExpression' && last.elements.length > 0;
  return {
    callee: nameOf(call.callee)!,
    variable: variableOf(call, ancestors),
    owner: ownerOf(ancestors),
    dependencies: hasDependencies
      ? last.elements.map((each) => each && text.slice(each.start!, each.end!).replace(/\s+/g, ' ')).join(', ')
      : undefined,
  };
}
