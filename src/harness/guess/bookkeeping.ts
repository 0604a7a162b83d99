// A library's generic type, such as a query or a response, carries its caller's data in the fields that have a type
// parameter for their type. Its other fields are the library's bookkeeping, and no part of the hook's result.
import type ts from 'typescript';
import { array, arrow, braces, call, field, joined, member, type Code } from '../plan/code';
import type { Compiler } from '../../project/compiler';
import { isMarkup, isPlatforms, packageOf } from '../reading/origins';
import { membersOf } from '../reading/shapes';

const DEEPEST = 3;

type Role = 'own' | 'data' | 'bookkeeping';

function isInGeneric(node: ts.Node | undefined): boolean {
  return !!node && (!!(node as ts.InterfaceDeclaration).typeParameters?.length || isInGeneric(node.parent));
}

export class Bookkeeping {
  private readonly roles = new Map<ts.Node, Role>();

  constructor(
    private readonly compiler: Compiler,
    /** The package that declares the hook, whose own types are no library's. */
    private readonly ownPackage: string,
  ) {}

  /** Code for the value at `path` without any bookkeeping. Undefined if it has none. */
  without(whole: ts.Type, path: string, depth = 0): Code | undefined {
    const { checker, enums } = this.compiler;
    const type = checker.getNonNullableType(whole);
    if (depth > DEEPEST || !this.isData(type)) return undefined;
    // A part may be missing whatever its type says, since the answer was guessed.
    const isNullable = depth > 0 || type !== whole;
    if (checker.isArrayType(type)) {
      const item = this.without(checker.getTypeArguments(type as ts.TypeReference)[0]!, 'item', depth + 1);
      return item && call(member(path, 'map', isNullable), [arrow('(item)', item)]);
    }
    if (checker.isTupleType(type)) {
      const items = checker.getTypeArguments(type as ts.TypeReference);
      const paths = items.map((_, index) => member(path, String(index), isNullable));
      const changed = items.map((item, index) => this.without(item, paths[index]!, depth + 1));
      return changed.some(Boolean) ? array(changed.map((each, index) => each ?? paths[index]!)) : undefined;
    }
    const symbol = type.getSymbol();
    if ((symbol && isPlatforms(this.compiler, symbol) && symbol.name !== '__type') || isMarkup(this.compiler, type))
      return undefined;

    const all = checker
      .getPropertiesOfType(type)
      .map((property) => ({
        name: property.name,
        type: checker.getTypeOfSymbol(property),
        role: this.roleOf(property),
        isOptional: !!(property.flags & enums.SymbolFlags.Optional),
      }))
      .filter((part) => !checker.getSignaturesOfType(part.type, enums.SignatureKind.Call).length);
    // No library keeps its books in fields that may all be left out, as those of a style may.
    const keepsBooks = all.some(({ role, isOptional }) => role === 'bookkeeping' && !isOptional);
    const carriesData = keepsBooks && all.some(({ role }) => role === 'data');
    const kept = all
      .filter(({ role }) => !carriesData || role !== 'bookkeeping')
      .map((part) => {
        const own = member(path, part.name, isNullable);
        // A library's type that carries no data, such as a form or a client, is taken whole.
        return {
          ...part,
          own,
          changed: part.role === 'bookkeeping' ? undefined : this.without(part.type, own, depth + 1),
        };
      });
    if (kept.length < all.length) return braces(kept.map(({ name, own, changed }) => field(name, changed ?? own)));
    const changes = kept.flatMap(({ name, changed }) => (changed ? [field(name, changed)] : []));
    return changes.length ? braces([joined('...', path), ...changes]) : undefined;
  }

  private isData(type: ts.Type): boolean {
    const { TypeFlags } = this.compiler.enums;
    if (type.flags & TypeFlags.UnionOrIntersection) return membersOf(type).every((each) => this.isData(each));
    return !!(type.flags & TypeFlags.Object);
  }

  /** A field of a union has a declaration in each member, and need carry data in only one. */
  private roleOf(property: ts.Symbol): Role {
    const roles = this.compiler.declarationsOf(property).map((declaration) => {
      if (!this.roles.has(declaration)) this.roles.set(declaration, this.roleAsDeclared(declaration));
      return this.roles.get(declaration)!;
    });
    if (roles.includes('data')) return 'data';
    return roles.length && !roles.includes('own') ? 'bookkeeping' : 'own';
  }

  private roleAsDeclared(declaration: ts.Node): Role {
    const declarer = packageOf(declaration.getSourceFile().fileName);
    if (!declarer || declarer === this.ownPackage || !isInGeneric(declaration.parent)) return 'own';
    const { type } = declaration as { type?: ts.Node };
    return type && this.isParameter(this.compiler.checker.getTypeAtLocation(type)) ? 'data' : 'bookkeeping';
  }

  private isParameter(type: ts.Type): boolean {
    const { checker, enums } = this.compiler;
    if (type.flags & enums.TypeFlags.Union) return membersOf(type).some((each) => this.isParameter(each));
    const isList = type.flags & enums.TypeFlags.Object && checker.isArrayType(type);
    const [item] = isList ? checker.getTypeArguments(type as ts.TypeReference) : [];
    return !!((item ?? type).flags & enums.TypeFlags.Instantiable);
  }
}
