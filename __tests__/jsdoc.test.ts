/** @jest-environment jsdom */
// Every public function has an example in its JSDoc, as an editor finds it, and the example runs.
import * as React from 'react';
import ts from 'typescript';
import { useDebounced } from '../examples/debounce/useDebounced';
import { useCounter, useLoaded } from './support/helpers';

const ENTRIES = {
  jooks: 'index',
  'jooks/testing-library': 'drop-ins/testing-library/index',
  'jooks/testing-library/async': 'drop-ins/testing-library/async',
  'jooks/react-hooks': 'drop-ins/react-hooks/index',
  'jooks/react-hooks/server': 'drop-ins/react-hooks/server',
  'jooks/proxy': 'drop-ins/proxy/index',
  'jooks/explore': 'explore/index',
  'jooks/overrides': 'overrides/index',
  'jooks/scan': 'world/index',
};

// What the examples take for granted: React's exports, and three hooks whose names say what they do.
const { init } = require('jooks');
const GIVEN = {
  ...React,
  React,
  jest,
  init,
  overridableHook: require('jooks/overrides').overridableHook,
  useCounter,
  useDebounced: (text) => useDebounced(text, 10),
  useUser: (id) => useLoaded(async () => ({ id })),
};

const files = Object.values(ENTRIES).map((file) => `src/${file}.ts`);
const program = ts.createProgram(files, { noLib: true, types: [] });
const checker = program.getTypeChecker();
const tagsOf = (symbol, name) => symbol.getJsDocTags(checker).filter((tag) => tag.name === name);

function publicMembersOf(symbol) {
  const isPublic = (member) =>
    !(ts.getCombinedModifierFlags(member.valueDeclaration) & ts.ModifierFlags.Private) &&
    !tagsOf(member, 'internal').length &&
    !member.name.startsWith('__');
  return checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isPublic);
}

const seen = new Set();
const documented = Object.keys(ENTRIES).flatMap((entry, index) => {
  const values = require(entry);
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[index])))
    .flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      // The names for markup only throw, and have no types. The proxy's classes are not called by a test.
      const isCalled =
        typeof values[alias.name] === 'function' &&
        !symbol.valueDeclaration.getSourceFile().fileName.endsWith('markup.ts');
      if (!isCalled || seen.has(symbol) || (symbol.flags & ts.SymbolFlags.Class && alias.name !== 'Jooks')) return [];
      seen.add(symbol);
      const members = alias.name === 'Jooks' ? publicMembersOf(symbol) : [];
      return [symbol, ...members].map((each) => [entry, each.name, each]);
    });
});

it('finds them', () =>
  expect(documented.map(([, name]) => name)).toEqual(expect.arrayContaining(['init', 'mount', 'act', 'later'])));

it.each(documented)('%s: %s', async (entry, _, symbol) => {
  const [example] = tagsOf(symbol, 'example').map(({ text }) => ts.displayPartsToString(text));
  expect(example).toContain('expect(');
  const scope = { ...GIVEN, ...require(entry) };
  const code = ts.transpile(
    `async function example() { ${example} }`,
    { jsx: 'react', target: 'es2022' },
    'example.tsx',
  );
  await new Function('scope', `with (scope) { return (() => { ${code}; return example(); })(); }`)(scope);
});
