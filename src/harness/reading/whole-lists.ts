// The calls of hooks that can leave nothing stale, so that a trial need spend no run on them.
import type ts from 'typescript';
import type { Place } from '../plan/plan';
import type { Compiler } from '../../project/compiler';
import { isListed, readsOf } from './reads';
import { partsOf, REACTS } from './short-lists';
import { calleeOf, isHookCall, nodesIn, placeOf } from './syntax';

function isWhole(compiler: Compiler, hook: ts.Node, call: ts.Node): boolean {
  const { SyntaxKind } = compiler.enums;
  const isReacts = REACTS.test(calleeOf(call));
  const [first, second] = (call as ts.CallExpression).arguments;
  // Another hook may keep a function for as long as an array that it is given stays the same.
  const { code, list } = isReacts ? { code: first, list: second } : partsOf(compiler, call);
  if (!code) return !isReacts;
  if (!list) return true;
  const isInline = code.kind === SyntaxKind.ArrowFunction || code.kind === SyntaxKind.FunctionExpression;
  if (!isInline || list.kind !== SyntaxKind.ArrayLiteralExpression) return false;
  // An item such as `count > 0` mentions a value, and may stay the same when that changes.
  const listed = readsOf(compiler, hook, list).filter(({ node }) => node.parent === list);
  return readsOf(compiler, hook, code).every((read) => isListed(read, listed));
}

/** A stack is matched by its line, so one that shares a line with another hook's call is left out. */
export function wholeListsIn(compiler: Compiler, hook: ts.Node): Place[] {
  const calls = [...nodesIn(hook)].filter(isHookCall).map((call) => ({ call, place: placeOf(call) }));
  return calls
    .filter(({ call, place }) => calls.every((other) => other.call === call || other.place.line !== place.line))
    .filter(({ call }) => isWhole(compiler, hook, call))
    .map(({ place }) => place);
}
