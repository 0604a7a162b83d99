// Finds what a file takes from other modules.
import type * as t from '@babel/types';
import { parentsOf } from '../../source/parse';
import { parseEvenFlow } from './parse';

export interface FoundImport {
  module: string;
  /** Where the module's name is in the text, without its quotes. */
  start: number;
  end: number;
  names: string[];
  /** Set if the names do not tell all that the file does with the module. */
  opaque?: 'whole' | 'mocked';
}

export interface Reading {
  imports: FoundImport[];
  awaitsRenderHook: boolean;
  /** The tag of a host element that the file's own markup gives a ref. */
  hostWithRef: string | undefined;
}

const MOCKING = /^(mock|doMock|unmock|unstable_mockModule|requireActual|requireMock|importActual|importMock|module)$/;
const TRANSPARENT = /^(AwaitExpression|TSAsExpression|TSNonNullExpression|TSSatisfiesExpression|TypeCastExpression)$/;

function textOf(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && !node.expressions.length ? node.quasis[0]!.value.raw : undefined;
}

function keyOf(key: t.Node, computed = false): string | undefined {
  return key.type === 'Identifier' && !computed ? key.name : textOf(key);
}

function hostWithRef(node: t.Node): string | undefined {
  if (node.type === 'JSXOpeningElement' && node.name.type === 'JSXIdentifier' && /^[a-z]/.test(node.name.name)) {
    const hasRef = node.attributes.some((each) => each.type === 'JSXAttribute' && each.name.name === 'ref');
    return hasRef ? node.name.name : undefined;
  }
  if (node.type !== 'CallExpression') return undefined;
  const {
    callee,
    arguments: [tag, props],
  } = node;
  const makesElement = /^(createElement|h|_?jsxs?)$/.test(
    keyOf(callee.type === 'MemberExpression' ? callee.property : callee) ?? '',
  );
  const hasRef =
    props?.type === 'ObjectExpression' &&
    props.properties.some((each) => each.type !== 'SpreadElement' && keyOf(each.key) === 'ref');
  return makesElement && hasRef ? textOf(tag) : undefined;
}

/** A name for each use, or undefined for one that may reach any export. */
type Uses = Array<string | undefined>;

export function readImports(text: string, file: string): Reading {
  const parents = parentsOf(parseEvenFlow(text, file));
  const nodes = [...parents.keys()];

  const usesOfVariable = (declared: t.Identifier): Uses =>
    nodes
      .filter((node) => node !== declared && 'name' in node && node.name === declared.name)
      .flatMap((node) => usesOf(node, false));

  function usesOf(node: t.Node, followsVariables: boolean): Uses {
    const parent = parents.get(node)!;
    if (TRANSPARENT.test(parent.type)) return usesOf(parent, followsVariables);
    if (parent.type === 'MemberExpression' || parent.type === 'OptionalMemberExpression') {
      return parent.object === node ? [keyOf(parent.property, parent.computed)] : parent.computed ? [undefined] : [];
    }
    if (parent.type === 'TSQualifiedName') return parent.left === node ? [parent.right.name] : [];
    if (parent.type !== 'VariableDeclarator' || parent.init !== node) return [undefined];
    const { id } = parent;
    if (id.type !== 'ObjectPattern')
      return id.type === 'Identifier' && followsVariables ? usesOfVariable(id) : [undefined];
    return id.properties.map((each) => (each.type === 'RestElement' ? undefined : keyOf(each.key, each.computed)));
  }

  /** `literal` is a string somewhere in the file. Gives nothing unless it names a module that is being loaded. */
  function usesOfModule(literal: t.Node): Uses | 'mocked' | undefined {
    const parent = parents.get(literal)!;
    switch (parent.type) {
      case 'ImportDeclaration':
        return parent.specifiers.flatMap((each) =>
          each.type === 'ImportSpecifier'
            ? [keyOf(each.imported)]
            : each.type === 'ImportDefaultSpecifier'
              ? ['default']
              : usesOfVariable(each.local),
        );
      case 'ExportNamedDeclaration':
        return parent.specifiers.map((each) => (each.type === 'ExportSpecifier' ? keyOf(each.local) : undefined));
      case 'ExportAllDeclaration':
        return [undefined];
      case 'TSExternalModuleReference':
        return usesOfVariable((parents.get(parent) as t.TSImportEqualsDeclaration).id);
      case 'ImportExpression':
        return usesOf(parent, true);
      case 'TSImportType':
        return [parent.qualifier ? keyOf(parent.qualifier) : undefined];
      case 'CallExpression': {
        const { callee } = parent;
        if (callee.type === 'Import' || keyOf(callee) === 'require') return usesOf(parent, true);
        return callee.type === 'MemberExpression' && MOCKING.test(keyOf(callee.property) ?? '') ? 'mocked' : undefined;
      }
      default:
        return undefined;
    }
  }

  const imports = nodes.flatMap((node): FoundImport[] => {
    const module = textOf(node);
    const uses = module === undefined ? undefined : usesOfModule(node);
    if (!uses) return [];
    const place = { module: module!, start: node.start! + 1, end: node.end! - 1 };
    if (uses === 'mocked') return [{ ...place, names: [], opaque: 'mocked' }];
    const names = uses.filter((name) => name !== undefined);
    return [{ ...place, names, opaque: names.length < uses.length ? 'whole' : undefined }];
  });
  const awaitsRenderHook = nodes.some(
    (node) =>
      node.type === 'AwaitExpression' &&
      node.argument.type === 'CallExpression' &&
      keyOf(node.argument.callee) === 'renderHook',
  );
  return { imports, awaitsRenderHook, hostWithRef: nodes.map(hostWithRef).find(Boolean) };
}
