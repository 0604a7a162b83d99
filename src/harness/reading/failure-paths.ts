// Whether code runs only once a request has failed. What it reads of a body is no part of a good answer.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { ancestorsOf, lastName, nodesIn, textOf } from './syntax';

/** True for a condition such as `response.ok`, and false for `!response.ok` or `status >= 400`. */
function meansSuccess(compiler: Compiler, condition: ts.Node): boolean | undefined {
  const { SyntaxKind } = compiler.enums;
  const { operator, operand } = condition as Partial<ts.PrefixUnaryExpression>;
  if (operator === SyntaxKind.ExclamationToken) {
    const inner = meansSuccess(compiler, operand!);
    return inner === undefined ? undefined : !inner;
  }
  const { left, right, operatorToken } = condition as Partial<ts.BinaryExpression>;
  if (!left || !right) return textOf(lastName(condition)) === 'ok' || undefined;
  const status = Number(textOf(right));
  if (textOf(lastName(left)) !== 'status' || !status) return undefined;
  const outcomesFor200: Partial<Record<number, boolean>> = {
    [SyntaxKind.EqualsEqualsEqualsToken]: status === 200,
    [SyntaxKind.ExclamationEqualsEqualsToken]: status !== 200,
    [SyntaxKind.LessThanToken]: status > 200,
    [SyntaxKind.GreaterThanToken]: status < 200,
    [SyntaxKind.GreaterThanEqualsToken]: status <= 200,
  };
  return outcomesFor200[operatorToken!.kind];
}

/** Whether a good answer keeps `node` from running, by a choice that its parent makes, or a statement before it. */
function isSkippedOnSuccess(compiler: Compiler, node: ts.Node): boolean {
  const { SyntaxKind } = compiler.enums;
  if (node.kind === SyntaxKind.ThrowStatement || node.kind === SyntaxKind.CatchClause) return true;
  const parent = node.parent as
    (Partial<ts.IfStatement> & Partial<ts.ConditionalExpression> & Partial<ts.Block>) | undefined;
  const { expression, condition, thenStatement, whenTrue, elseStatement, whenFalse, statements } = Object(
    parent,
  ) as Record<string, never>;
  if (node === thenStatement || node === whenTrue) return meansSuccess(compiler, condition ?? expression!) === false;
  if (node === elseStatement || node === whenFalse) return meansSuccess(compiler, condition ?? expression!) === true;
  const returnsOnSuccess = ({ expression: asked, thenStatement: done }: ts.IfStatement): boolean =>
    !!done &&
    !!meansSuccess(compiler, asked) &&
    [...nodesIn(done)].some(({ kind }) => kind === SyntaxKind.ReturnStatement);
  return [...((statements ?? []) as ts.IfStatement[])].some((each) => each.end <= node.pos && returnsOnSuccess(each));
}

export const isOnlyOnFailure = (compiler: Compiler, node: ts.Node): boolean =>
  [node, ...ancestorsOf(node)].some((each) => isSkippedOnSuccess(compiler, each));
