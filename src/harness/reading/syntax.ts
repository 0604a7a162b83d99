// What the guesses ask of a node, in a way that both versions of TypeScript answer.
import path from 'node:path';
import type ts from 'typescript';
import type { Place } from '../plan/plan';

export function* nodesIn(top: ts.Node): Generator<ts.Node> {
  const waiting = [top];
  for (let node; (node = waiting.pop());) {
    yield node;
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    waiting.push(...children.reverse());
  }
}

/** The last name of `a.b.c`, or else the node itself. */
export const lastName = (node: ts.Node): ts.Node => (node as { name?: ts.Node }).name ?? node;

export const textOf = (node: ts.Node | undefined): string => (node as { text?: string } | undefined)?.text ?? '';

/** The name of what a call or a `new` calls. */
export function calleeOf(node: ts.Node): string {
  const { expression, arguments: args } = node as Partial<ts.CallExpression>;
  return args && expression ? textOf(lastName(expression)) : '';
}

export const isHookCall = (node: ts.Node): boolean => /^use[\p{Lu}\d]/u.test(calleeOf(node));

export const contains = (outer: ts.Node, inner: ts.Node): boolean =>
  outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;

export function* ancestorsOf(node: ts.Node): Generator<ts.Node> {
  for (let above = node.parent as ts.Node | undefined; above; above = above.parent) yield above;
}

export const statementOf = (node: ts.Node): ts.Node =>
  [node, ...ancestorsOf(node)].find(({ parent }) => !parent || (parent as Partial<ts.Block>).statements)!;

export const lineAt = (text: string, position: number): number => text.slice(0, position).split('\n').length;

export function placeOf(node: ts.Node): Place {
  const { text, fileName } = node.getSourceFile();
  return { file: path.resolve(fileName), line: lineAt(text, node.getStart()), lastLine: lineAt(text, node.end) };
}
