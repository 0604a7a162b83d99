// The addresses that a hook's code names, each with what the code around it expects from there.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import type { ExpectedAnswers } from './expected-answers';
import type { Shape } from '../reading/shapes';
import { calleeOf, lastName, nodesIn, textOf } from '../reading/syntax';

export interface Endpoint {
  /** The source of a regular expression that fits its requests. */
  pattern: string;
  shapes: Shape[];
}

const ADDRESS = /^[\w./?=&:-]*\w\/[\w./?=&:-]*$|^\/\w[\w./?=&-]*$/;
const MEDIA_TYPE = /^(application|text|image|multipart)\//;

/** Undefined unless it is a text or a template that looks like an address. What a template fills in may be anything. */
function patternOf({ enums: { SyntaxKind } }: Compiler, node: ts.Node): string | undefined {
  const { head, templateSpans } = node as Partial<ts.TemplateExpression>;
  const isText = node.kind === SyntaxKind.StringLiteral || node.kind === SyntaxKind.NoSubstitutionTemplateLiteral;
  const parts = isText ? [node] : head ? [head, ...[...templateSpans!].map(({ literal }) => literal)] : [];
  const texts = parts.map(textOf).filter(Boolean);
  if (!ADDRESS.test(texts.join('')) || MEDIA_TYPE.test(texts[0]!)) return undefined;
  const end = /\w$/.test(textOf(parts.at(-1))) ? '(?![\\w/-])' : '';
  return texts.map((text) => text.replace(/[./?]/g, '\\$&')).join('.*') + end;
}

/** A declaration, and those of its own file that it leads to, such as its fetcher and a constant with its address. */
function unitOf(declaration: ts.Node, code: ts.Node[]): ts.Node[] {
  const beside = code.filter((each) => each.getSourceFile() === declaration.getSourceFile());
  const unit = new Set([declaration]);
  for (const each of unit) {
    const names = new Set([...nodesIn(each)].map(textOf).filter(Boolean));
    for (const other of beside) if (names.has(textOf(lastName(other)))) unit.add(other);
  }
  return [...unit];
}

/** The functions of other files that `unit` calls, such as one that makes its key and its fetcher. */
function calledElsewhere(unit: ts.Node[], code: ts.Node[]): ts.Node[] {
  const callees = new Set(unit.flatMap((each) => [...nodesIn(each)]).flatMap((node) => calleeOf(node) || []));
  return code.filter((each) => !unit.includes(each) && callees.has(textOf(lastName(each))));
}

/** The longest pattern first, since one address often begins with another. */
export function endpointsIn(compiler: Compiler, expected: ExpectedAnswers, code: ts.Node[]): Endpoint[] {
  const endpoints = new Map<string, Endpoint>();
  const patternsIn = (unit: ts.Node[]): string[] =>
    unit.flatMap((each) => [...nodesIn(each)]).flatMap((node) => patternOf(compiler, node) ?? []);
  function add(unit: ts.Node[], patterns: string[]): void {
    const unknown = patterns.filter((pattern) => !endpoints.has(pattern));
    const shapes = unknown.length ? expected.of(unit) : [];
    for (const pattern of shapes.length ? unknown : []) endpoints.set(pattern, { pattern, shapes });
  }
  // The smallest unit that has both an address and an expectation knows best.
  const units = code.map((each) => unitOf(each, code)).sort((a, b) => a.length - b.length);
  for (const unit of units) add(unit, patternsIn(unit));
  for (const unit of units) add(unit, patternsIn(calledElsewhere(unit, code)));
  return [...endpoints.values()].sort((a, b) => b.pattern.length - a.pattern.length);
}
