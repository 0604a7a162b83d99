// As much of a type as it takes to guess a value of it. The parts are worked out on request, since types go in circles.
import type ts from 'typescript';
import type { Compiler } from '../../project/compiler';
import { fileOf, isMarkup, isPlatforms, packageOf } from './origins';

export interface Field {
  name: string;
  isOptional: boolean;
  isRest?: boolean;
  shape(): Shape;
  /** The package that declares it, which is '' for the project itself. */
  package?(): string;
  isPlatforms?(): boolean;
}

export type Shape = {
  isNullable?: boolean;
  /** What stands for no value, if the type has such, the likeliest first. */
  absent?: Array<'undefined' | 'null'>;
} & (
  | { kind: 'string' | 'number' | 'boolean' | 'bigint' | 'void' | 'event' | 'markup' }
  /** `any` tells nothing. A type parameter with no constraint takes anything. */
  | { kind: 'any' | 'generic' }
  | { kind: 'literal'; values: unknown[]; isEnum: boolean }
  | { kind: 'element'; tag: string }
  /** `parts` are what one entry of a Set or a Map is made of. */
  | { kind: 'builtIn'; name: string; parts(): Shape[] }
  | { kind: 'array' | 'promise' | 'ref'; of(): Shape }
  | { kind: 'tuple'; items: Field[] }
  /** `entry` gives the key and the value of a record. */
  | { kind: 'object'; fields: Field[]; entry?(): Shape[] | undefined }
  | {
      kind: 'function';
      parameters: Field[];
      returns(): Shape;
      canBeVoid(): boolean;
      fields(): Field[];
      /** Whether its type is that of the setter which `useState` gives. */
      isSetter?(): boolean;
    }
);

export type FunctionShape = Extract<Shape, { kind: 'function' }>;

const BUILT_INS =
  /^(Date|RegExp|Error|URL|URLSearchParams|(Readonly)?(Map|Set)|File|Blob|FormData|Headers|AbortSignal|Response|Storage|Window|Document)$/;
const TAGS: Record<string, string | undefined> = {
  Anchor: 'a',
  Image: 'img',
  Paragraph: 'p',
  UList: 'ul',
  Media: 'video',
  '': 'div',
};
/** Which member of a union makes the plainest value. */
const PREFERENCE = [
  'generic',
  'string',
  'number',
  'bigint',
  'literal',
  'boolean',
  'element',
  'ref',
  'array',
  'tuple',
  'object',
  'any',
  'builtIn',
  'markup',
  'event',
  'function',
  'promise',
];

/** Of a union or an intersection. */
export const membersOf = (type: ts.Type): readonly ts.Type[] =>
  (type as { getTypes?(): ts.Type[] }).getTypes?.() ?? (type as ts.UnionType).types;

/** TypeScript 7 answers each question from another process, so none is asked twice. */
function once<T>(work: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: work() }).value;
}

const known = new WeakMap<ts.Type, Shape>();

export class Shapes {
  constructor(private readonly compiler: Compiler) {}

  ofSymbol(symbol: ts.Symbol): Shape {
    const { checker } = this.compiler;
    return this.of(checker.getTypeOfSymbol(symbol));
  }

  of(type: ts.Type | undefined): Shape {
    if (!type) return { kind: 'any' };
    if (!known.has(type)) known.set(type, this.ofNew(type));
    return known.get(type)!;
  }

  private ofNew(type: ts.Type): Shape {
    const {
      checker,
      enums: { TypeFlags: Flags },
    } = this.compiler;
    if (type.flags & Flags.Any) return { kind: 'any' };
    const { flags } = type;
    if (flags & Flags.Unknown) return { kind: 'generic' };
    if (flags & (Flags.Void | Flags.Undefined | Flags.Null | Flags.Never)) return { kind: 'void' };
    if (flags & (Flags.Boolean | Flags.BooleanLiteral)) return { kind: 'boolean' };
    if (flags & Flags.Union) return this.ofUnion(membersOf(type));
    if (flags & (Flags.StringLiteral | Flags.NumberLiteral))
      return { kind: 'literal', values: [(type as ts.LiteralType).value], isEnum: !!(flags & Flags.EnumLike) };
    if (flags & Flags.StringLike) return { kind: 'string' };
    if (flags & Flags.NumberLike) return { kind: 'number' };
    if (flags & Flags.BigIntLike) return { kind: 'bigint' };
    if (flags & Flags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(type);
      const shape = constraint && constraint !== type ? this.of(constraint) : undefined;
      return shape && shape.kind !== 'any' ? shape : { kind: 'generic' };
    }
    // A branded string or number.
    const primitive =
      flags & Flags.Intersection &&
      membersOf(type).find((member) => member.flags & (Flags.StringLike | Flags.NumberLike));
    return primitive ? this.of(primitive) : this.ofObject(type);
  }

  /** TypeScript lists a union's members in the order in which it first met them, which depends on what else is scanned. */
  private inFixedOrder(types: readonly ts.Type[]): ts.Type[] {
    const { checker, enums } = this.compiler;
    const keyOf = (type: ts.Type): string => {
      if (type.flags & (enums.TypeFlags.StringLiteral | enums.TypeFlags.NumberLiteral))
        return String((type as ts.LiteralType).value);
      const symbol = type.getSymbol();
      const position = String(symbol && this.compiler.declarationOf(symbol)?.pos).padStart(10);
      return `${position} ${checker.typeToString(type)}`;
    };
    const keyed = types.map((type) => ({ type, key: keyOf(type) }));
    return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ type }) => type);
  }

  private ofUnion(types: readonly ts.Type[]): Shape {
    const members = this.inFixedOrder(types)
      .map((member) => this.of(member))
      .filter(({ kind }) => kind !== 'void');
    const isNullable = members.length < types.length;
    const { TypeFlags } = this.compiler.enums;
    const has = (flag: number): boolean => types.some(({ flags }) => flags & flag);
    const absent: Shape['absent'] = has(TypeFlags.Undefined | TypeFlags.Void) ? ['undefined'] : [];
    if (has(TypeFlags.Null)) absent.push('null');
    const literals = members.flatMap((member) => (member.kind === 'literal' ? [member] : []));
    const rank = ({ kind }: Shape): number => PREFERENCE.indexOf(kind);
    const [plainest] = members.sort((a, b) => rank(a) - rank(b));
    if (plainest?.kind === 'literal')
      return { ...plainest, values: literals.flatMap(({ values }) => values), isNullable, absent };
    return { ...(plainest ?? { kind: 'void' }), isNullable, absent };
  }

  private ofObject(type: ts.Type): Shape {
    const { checker, enums } = this.compiler;
    const symbol = type.getSymbol();
    // The project may have a `Document` or a `Response` of its own.
    const name = symbol && isPlatforms(this.compiler, symbol) ? symbol.name : '';
    // Every value is one.
    if (name === 'Object') return { kind: 'any' };
    const typeArguments = once(() => checker.getTypeArguments(type as ts.TypeReference));
    if (checker.isTupleType(type))
      return {
        kind: 'tuple',
        items: typeArguments().map((item, index) => ({
          name: String(index),
          isOptional: false,
          shape: () => this.of(item),
        })),
      };
    if (checker.isArrayType(type) || name === 'Iterable')
      return { kind: 'array', of: () => this.of(typeArguments()[0]) };
    if (/^Promise(Like)?$/.test(name)) return { kind: 'promise', of: () => this.of(typeArguments()[0]) };
    if (BUILT_INS.test(name))
      return {
        kind: 'builtIn',
        name: name.replace('Readonly', ''),
        parts: () => typeArguments().map((each) => this.of(each)),
      };
    const [signature] = checker.getSignaturesOfType(type, enums.SignatureKind.Call);
    if (signature) return this.ofFunction(type, signature);
    if (/^(Callable|Newable)?Function$/.test(name))
      return {
        kind: 'function',
        parameters: [],
        returns: () => ({ kind: 'void' }),
        canBeVoid: () => true,
        fields: () => [],
      };

    const fields = this.fieldsOf(type);
    const field = (wanted: string): Field | undefined => fields.find((each) => each.name === wanted);
    // As a flag, it is an option.
    const preventDefault = field('preventDefault')?.shape();
    if (preventDefault && preventDefault.kind !== 'boolean') return { kind: 'event' };
    if (isMarkup(this.compiler, type)) return { kind: 'markup' };
    const nodeType = field('nodeType') && checker.getPropertyOfType(type, 'nodeType');
    if ((nodeType && isPlatforms(this.compiler, nodeType)) || name === 'EventTarget') {
      const [, kind = ''] = /^HTML(\w*)Element$/.exec(name) ?? [];
      return { kind: 'element', tag: TAGS[kind] ?? kind.toLowerCase() };
    }
    if (!fields.length)
      return { kind: 'object', fields, entry: once(() => this.compiler.entryOf(type)?.map((each) => this.of(each))) };
    return fields.length === 1 && field('current') ? { kind: 'ref', of: fields[0]!.shape } : { kind: 'object', fields };
  }

  private fieldsOf(type: ts.Type): Field[] {
    const { checker, enums } = this.compiler;
    return checker
      .getPropertiesOfType(type)
      .filter(({ name }) => !/^(__[@#]|#|\ufffd)/.test(name))
      .map((symbol) => ({
        name: symbol.name,
        isOptional: !!(symbol.flags & enums.SymbolFlags.Optional),
        shape: once(() => this.ofSymbol(symbol)),
        isPlatforms: once(() => isPlatforms(this.compiler, symbol)),
        package: once(() => packageOf(fileOf(this.compiler, symbol) ?? '')),
      }));
  }

  private ofFunction(type: ts.Type, signature: ts.Signature): Shape {
    const { checker, enums } = this.compiler;
    const returned = once(() => checker.getReturnTypeOfSignature(signature));
    const parameters = signature.getParameters().map((symbol): Field => {
      const { questionToken, initializer, dotDotDotToken } = (this.compiler.declarationOf(symbol) ??
        {}) as ts.ParameterDeclaration;
      return {
        name: symbol.name,
        isOptional: !!(questionToken ?? initializer),
        isRest: !!dotDotDotToken,
        package: once(() => packageOf(fileOf(this.compiler, symbol) ?? '')),
        shape: once(() => this.ofSymbol(symbol)),
      };
    });
    const canBeVoid = (): boolean => {
      const members = returned().flags & enums.TypeFlags.Union ? membersOf(returned()) : [returned()];
      return members.some(
        ({ flags }) => flags & (enums.TypeFlags.Void | enums.TypeFlags.Any | enums.TypeFlags.Unknown),
      );
    };
    return {
      kind: 'function',
      parameters,
      returns: () => this.of(returned()),
      canBeVoid: once(canBeVoid),
      fields: once(() => this.fieldsOf(type)),
      isSetter: once(() => checker.typeToString(type).startsWith('Dispatch<SetStateAction<')),
    };
  }
}
