// What a component hands to its children: handlers, whose arguments come from their types, and a library's bookkeeping.
import type ts from 'typescript';
import { isHandlerName } from '../../env/conventions';
import { arrow, call, flat, type Code } from '../plan/code';
import type { HandlerSite } from '../plan/plan';
import type { Compiler } from '../../project/compiler';
import type { Bookkeeping } from './bookkeeping';
import { Shapes, type Shape } from '../reading/shapes';
import { lastName, nodesIn, textOf } from '../reading/syntax';
import { GuessTooLarge, SEEDS, type Values } from './values';

/** Components, refs and styles. And `explore` itself types into React Native's inputs. */
const NOT_TO_CALL = /^([A-Z]|(as|component|icon|ref|sx|css|style|className|onChangeText)$)|(Component|Icon|Ref)$/;

/** On and off in turn, or off and on. */
const SWITCHING = [0, 1].map((rest) => arrow('(handler, count)', `handler(count % 2 === ${rest})`));

function attributesIn({ enums }: Compiler, component: ts.Node): ts.JsxAttribute[] {
  return [...nodesIn(component)].filter(({ kind }) => kind === enums.SyntaxKind.JsxAttribute) as ts.JsxAttribute[];
}

const valueOf = ({ initializer }: ts.JsxAttribute): ts.Node | undefined =>
  (initializer as Partial<ts.JsxExpression> | undefined)?.expression;

/** None if an event will do. */
function waysToCall(handler: Shape, allValues: Values[], seeds = [SEEDS[1], SEEDS[0]]): Code[] {
  const parameters = handler.kind === 'function' ? handler.parameters.filter(({ isRest }) => !isRest) : [];
  const needed = parameters.slice(
    0,
    Math.max(1, parameters.map(({ isOptional }) => isOptional).lastIndexOf(false) + 1),
  );
  const onlyKind = needed.length === 1 && allValues[0]!.resolve(needed[0]!.shape(), needed[0]!.name).kind;
  if (!needed.length || onlyKind === 'event') return [];
  if (onlyKind === 'boolean') return SWITCHING;
  try {
    const ways = allValues.flatMap((values) =>
      seeds.map((seed) =>
        arrow(
          '(handler)',
          call(
            'handler',
            needed.map(({ shape, name }) => values.of(shape(), name, seed)),
          ),
        ),
      ),
    );
    return [...new Map(ways.map((way) => [flat(way), way])).values()];
  } catch (error) {
    if (error instanceof GuessTooLarge) return [];
    throw error;
  }
}

export function guessHandlers(compiler: Compiler, component: ts.Node, allValues: Values[]): HandlerSite[] {
  const shapes = new Shapes(compiler);
  return attributesIn(compiler, component).flatMap((attribute) => {
    const prop = textOf(attribute.name);
    const value = valueOf(attribute);
    const { tagName } = attribute.parent.parent;
    if (!value || NOT_TO_CALL.test(prop) || /^[a-z]/.test(textOf(tagName))) return [];
    const shape = shapes.of(compiler.checker.getTypeAtLocation(value));
    const beside = [...attribute.parent.properties].map(({ name }) => textOf(name)).filter(Boolean);
    if (shape.kind === 'function' || isHandlerName(prop)) return [{ prop, beside, ways: waysToCall(shape, allValues) }];
    const isContext = prop === 'value' && /(Provider|Context)$/.test(textOf(lastName(tagName)) || textOf(tagName));
    const functions = (isContext && shape.kind === 'object' ? shape.fields : []).filter(
      (field) => field.shape().kind === 'function',
    );
    // A flag in a context mostly starts as false, and the first seed sets it.
    return functions.map((field) => ({
      prop: `${prop}.${field.name}`,
      beside,
      isOfContext: true,
      ways: waysToCall(field.shape(), allValues, SEEDS),
    }));
  });
}

/** The props whose values hold a library's bookkeeping, such as a whole query. */
export function propsWithBookkeeping(compiler: Compiler, component: ts.Node, bookkeeping: Bookkeeping): string[] {
  const holders = attributesIn(compiler, component).filter((attribute) => {
    const value = valueOf(attribute);
    return value && bookkeeping.without(compiler.checker.getTypeAtLocation(value), '');
  });
  return [...new Set(holders.map(({ name }) => textOf(name)))];
}
