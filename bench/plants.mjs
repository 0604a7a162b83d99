// The bugs that can be planted in a file's exported hooks, or its components. Each is one edit of its text.
import ts from 'typescript';

const EFFECT = /^use(Layout)?Effect$/;
const WITH_LIST = /^use(Effect|LayoutEffect|Memo|Callback)$/;

export const KINDS = ['dependency', 'key', 'cleanup', 'flag or abort'];

function* nodesIn(node) {
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* nodesIn(child);
}

const calleeOf = (node) => (ts.isCallExpression(node) && (node.expression.name ?? node.expression).text) || '';
const isFunction = (node) => !!node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));

/** The names that a hook declares, but for those that React keeps the same: setters and refs. */
function changingNames(hook) {
  const declarations = [...nodesIn(hook)].filter(
    (node) => ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node),
  );
  const isSteady = (node) =>
    calleeOf(node.initializer ?? node) === 'useRef' ||
    (node.parent.elements?.[1] === node &&
      /^use(State|Reducer)$/.test(calleeOf(node.parent.parent.initializer ?? node)));
  return new Set(declarations.filter((node) => !isSteady(node)).map(({ name }) => name.text));
}

function withoutItem(list, item) {
  const items = list.elements ?? list.properties;
  return { start: item.getStart(), end: items[items.indexOf(item) + 1]?.getStart() ?? list.end - 1, text: '' };
}

const replacing = (node, text) => ({ start: node.getStart(), end: node.end, text });

function* inKey(key, changes) {
  for (const part of key.elements ?? key.properties) {
    if (ts.isObjectLiteralExpression(part)) yield* inKey(part, changes);
    else if (changes(part)) yield ['key', part, withoutItem(key, part)];
  }
}

function* cleanupsOf(effect) {
  const isOwn = (node) => ts.findAncestor(node, ts.isFunctionLike) === effect;
  for (const node of nodesIn(effect)) {
    if (!ts.isReturnStatement(node) || !isFunction(node.expression) || !isOwn(node)) continue;
    const isFlag = ({ right }) =>
      right?.kind === ts.SyntaxKind.TrueKeyword || right?.kind === ts.SyntaxKind.FalseKeyword;
    const guards = [...nodesIn(node)].some((each) => calleeOf(each) === 'abort' || isFlag(each));
    yield [guards ? 'flag or abort' : 'cleanup', node, replacing(node, 'return undefined;')];
  }
}

function* editsIn(hook) {
  const names = changingNames(hook);
  const changes = (node) => [...nodesIn(node)].some((each) => ts.isIdentifier(each) && names.has(each.text));
  const locals = [...nodesIn(hook)].filter(ts.isVariableDeclaration);
  const valueOf = (node) =>
    locals.find(({ name }) => ts.isIdentifier(node) && name.text === node.text)?.initializer ?? node;
  for (const node of nodesIn(hook)) {
    const callee = calleeOf(node);
    const [first, list] = node.arguments ?? [];
    if (WITH_LIST.test(callee) && list && ts.isArrayLiteralExpression(list))
      for (const item of list.elements.filter(changes)) yield ['dependency', item, withoutItem(list, item)];
    if (EFFECT.test(callee) && isFunction(first)) yield* cleanupsOf(first);
    if (ts.isPropertyAssignment(node) && node.name.text === 'queryKey' && ts.isArrayLiteralExpression(node.initializer))
      if (node.parent.properties.some(({ name }) => name?.text === 'queryFn')) yield* inKey(node.initializer, changes);
    if (!/^use\w*SWR\w*$/.test(callee)) continue;
    // A fetcher that is handed its key would ask for something else, which is another kind of bug.
    const at = node.arguments.map(valueOf).findIndex((each) => isFunction(each) && !each.parameters.length);
    const given = node.arguments[at - 1];
    const key = given?.whenTrue ?? given;
    if (key && changes(valueOf(key))) yield ['key', key, replacing(key, "'key'")];
  }
}

function* exportedWith(naming, { statements }) {
  const assigned = statements.find(ts.isExportAssignment)?.expression;
  const byDefault = (assigned && calleeOf(assigned) === 'memo' ? assigned.arguments[0] : assigned)?.text;
  for (const statement of statements) {
    const flags = ts.getCombinedModifierFlags(statement.declarationList?.declarations[0] ?? statement);
    for (const node of statement.declarationList?.declarations ?? [statement]) {
      const name = node.name?.text ?? '';
      if (!naming.test(name)) continue;
      if (flags & ts.ModifierFlags.Default || name === byDefault) yield { node, name, exported: 'default' };
      else if (flags & ts.ModifierFlags.Export) yield { node, name, exported: name };
    }
  }
}

export function plantsIn(file, text, inComponents) {
  const source = ts.createSourceFile(
    file,
    text,
    ts.ScriptTarget.Latest,
    true,
    /\.ts$/.test(file) ? undefined : ts.ScriptKind.TSX,
  );
  return [...exportedWith(inComponents ? /^[A-Z]/ : /^use[A-Z]/, source)].flatMap(({ node, name, exported }) =>
    [...editsIn(node)].map(([kind, dropped, edit]) => {
      const { line, character } = source.getLineAndCharacterOfPosition(dropped.getStart());
      return {
        id: `${file}:${line + 1}:${character + 1}`,
        ...{ file, hook: name, exported, kind },
        dropped: dropped.getText().split('\n')[0],
        text: text.slice(0, edit.start) + edit.text + text.slice(edit.end),
      };
    }),
  );
}
