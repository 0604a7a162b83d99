// Where a hook's own code starts a request, a timer or a subscription. One that no story reaches was not judged.
import type ts from 'typescript';
import type { WorkKind } from '../../explore/inner';
import type { WorkSite } from '../plan/plan';
import type { Compiler } from '../../project/compiler';
import { isPlatforms, unaliased } from './origins';
import { ownCodeOf } from './own-code';
import { Shapes } from './shapes';
import { ancestorsOf, calleeOf, isHookCall, lastName, nodesIn, placeOf, textOf } from './syntax';
import { hasWord } from './words';

/** Of the platform's own functions. */
const STARTERS = new Map<string, WorkKind>([
  ['fetch', 'request'],
  ['setTimeout', 'timer'],
  ['setInterval', 'timer'],
  ['requestAnimationFrame', 'timer'],
  ['addEventListener', 'subscription'],
  ['observe', 'subscription'],
  ['WebSocket', 'subscription'],
  ['EventSource', 'subscription'],
]);

export function workSitesIn(compiler: Compiler, hook: ts.Node): WorkSite[] {
  const { checker } = compiler;
  const { SyntaxKind } = compiler.enums;
  const shapes = new Shapes(compiler);

  function isPlatformCall(node: ts.Node): boolean {
    const symbol = calleeOf(node) && checker.getSymbolAtLocation(lastName((node as ts.CallExpression).expression));
    return !!symbol && isPlatforms(compiler, unaliased(compiler, symbol));
  }

  /** The call that `node` is an argument of, or a field of an argument of. */
  const receiverOf = ({ parent }: ts.Node): ts.Node =>
    parent.kind === SyntaxKind.PropertyAssignment ? parent.parent.parent : parent;

  /** A function that gives a promise, and is handed to another hook to call: a fetcher, or a query's function. */
  function isLoader(node: ts.Node): boolean {
    const isField = node.parent.kind === SyntaxKind.PropertyAssignment;
    const receiver = receiverOf(node);
    if (
      !isHookCall(receiver) ||
      /^use(Callback|Ref)$/.test(calleeOf(receiver)) ||
      node === (receiver as ts.CallExpression).expression
    )
      return false;
    if (isField && (lastName(node.parent) === node || /^on[A-Z]/.test(textOf(lastName(node.parent))))) return false;
    const shape = shapes.of(checker.getTypeAtLocation(node));
    return shape.kind === 'function' && shape.returns().kind === 'promise';
  }

  /** A loader with a list beside it is that of a query, unless the call's name says that it waits to be called. */
  function hasKey(receiver: ts.Node): boolean {
    const isKey = (node: ts.Node): boolean =>
      node.kind === SyntaxKind.ArrayLiteralExpression && receiverOf(node) === receiver;
    return !hasWord(calleeOf(receiver), 'mutate mutation lazy callback fn') && [...nodesIn(receiver)].some(isKey);
  }

  /** A call, other than the platform's, whose promise an effect waits for. */
  function isAwaitedInEffect(node: ts.Node): boolean {
    const isAwaited = node.parent.kind === SyntaxKind.AwaitExpression || textOf(lastName(node.parent)) === 'then';
    const isInEffect = (): boolean =>
      [...ancestorsOf(node)].some((above) => /^use(Layout)?Effect$/.test(calleeOf(above)));
    return isAwaited && !!calleeOf(node) && isInEffect() && !isPlatformCall(node);
  }

  return [...nodesIn(hook)].slice(1).flatMap((node): WorkSite[] => {
    const kind = STARTERS.get(calleeOf(node));
    const isDirect = !!kind && isPlatformCall(node);
    if (!isDirect && !isLoader(node) && !isAwaitedInEffect(node)) return [];
    // What only a failure leads to is not the hook's main logic.
    const isAfterFailure = [...ancestorsOf(node)].some((above) => above.kind === SyntaxKind.CatchClause);
    const place = placeOf(isDirect ? (node as ts.CallExpression).expression : node);
    const startsByItself = isLoader(node) && hasKey(receiverOf(node));
    const named = node.kind === SyntaxKind.Identifier ? checker.getSymbolAtLocation(node) : undefined;
    const leadsTo = isDirect ? [] : ownCodeOf(compiler, named, [node]).map(placeOf);
    return isAfterFailure
      ? []
      : [{ ...place, kind: isDirect ? kind : 'request', isIndirect: !isDirect, leadsTo, startsByItself }];
  });
}
