// Runs the code in the README and in docs/, and checks their links and their quoted output.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { blocksOf, pages, read, root } from '../scripts/doc-blocks';
import { LAWS } from '../src/explore/laws/table';
import { declareExamples, evaluate } from './support/doc-examples';

const { exports: entries, scripts } = JSON.parse(read('package.json'));

const anchorsOf = (file) =>
  [...read(file).matchAll(/^#+ (.*)/gm)].map((match) =>
    match[1]
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('%s', (page) => {
  declareExamples(page, 'node');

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

it.each([
  ['docs/explore.md', 'examples/race/useSearch.test.ts'],
  ['docs/diagnostics.md', 'examples/timeline/useSearch.test.ts'],
])('the output in %s is what %s asserts', (page, example) => {
  const unindented = (text) => text.replace(/^ +/gm, '').trim();
  const quoted = blocksOf(page, ['text']);
  expect(quoted).not.toEqual([]);
  for (const text of quoted) expect(unindented(read(example))).toContain(unindented(text));
});

it('docs/laws.md has an example of every law', () => {
  const shown = [...read('docs/laws.md').matchAll(/^law\('(\w+)'/gm)].map((match) => match[1]);
  expect(shown.sort()).toEqual(Object.keys(LAWS).sort());
});
