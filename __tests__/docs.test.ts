// Runs the code in the README and in docs/, and checks their links and their quoted output.
import { transformSync } from 'esbuild';
import { configure } from 'jooks';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.resolve(__dirname, '..');
const read = (file) => readFileSync(path.join(root, file), 'utf8');
const { exports: entries, scripts } = JSON.parse(read('package.json'));
const pages = ['README.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)];

const blocksOf = (page, languages) =>
  [...read(page).matchAll(/^```(\w+)\n([\s\S]*?)^```$/gm)]
    .filter((match) => languages.includes(match[1]))
    .map((match) => match[2]);

function evaluate(page, source) {
  const module = { exports: {} };
  const load = (name) =>
    name === 'vitest'
      ? { afterEach, beforeEach, expect, it }
      : require(name.startsWith('.') ? path.join(root, page, '..', name) : name);
  const { code } = transformSync(source, { loader: 'tsx', format: 'cjs', jsx: 'automatic' });
  new Function('module', 'require', 'jest', code)(module, load, jest);
  return module.exports.default ?? module.exports;
}

const anchorsOf = (file) =>
  [...read(file).matchAll(/^#+ (.*)/gm)].map((match) =>
    match[1]
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('%s', (page) => {
  blocksOf(page, ['ts', 'tsx']).forEach((source, index) =>
    describe(`example ${index + 1}`, () => {
      evaluate(page, source);
      configure({ beforeEach: undefined, afterEach: undefined });
    }),
  );

  blocksOf(page, ['js']).forEach((source, index) =>
    it(`mapping ${index + 1} leads to entry points`, () => {
      const config = evaluate(page, source);
      const [target] = Object.values(config.moduleNameMapper ?? config.test.alias);
      for (const subpath of ['', '/pure', '/dom', '/native/pure', '/server']) {
        expect(Object.keys(entries)).toContain(target.replace('jooks', '.').replace('$1', subpath));
      }
    }),
  );

  it('links to what exists, and names scripts that do', () => {
    const isBroken = (link) => {
      const [file, anchor] = link.split('#');
      const target = file ? path.join(page, '..', file) : page;
      return !existsSync(path.join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
    };
    const links = [...read(page).matchAll(/\]\((?!https:)(.*?)\)/g)].map((match) => match[1]);
    const named = [...read(page).matchAll(/npm run ([\w:]+)/g)].map((match) => match[1]);
    expect([...links.filter(isBroken), ...named.filter((name) => !(name in scripts))]).toEqual([]);
  });
});

it("the README's output is what examples/timeline asserts", () => {
  const unindented = (text) => text.replace(/^ +/gm, '').trim();
  const quoted = blocksOf('README.md', ['text']);
  expect(quoted).toHaveLength(2);
  for (const text of quoted)
    expect(unindented(read('examples/timeline/useSearch.test.ts'))).toContain(unindented(text));
});
