// Reads the code blocks of the README and docs/.
const { readdirSync, readFileSync } = require('node:fs');
const path = require('node:path');

const root = path.resolve(__dirname, '..');
const read = (file) => readFileSync(path.join(root, file), 'utf8');
const pages = ['README.md', 'CHANGELOG.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)];

const blocksOf = (page, languages) =>
  [...read(page).matchAll(/^```(\w+)\n([\s\S]*?)^```$/gm)]
    .filter((match) => languages.includes(match[1]))
    .map((match) => match[2]);

/** A block that imports nothing goes on from the one before it. */
function testFilesOf(page) {
  const files = [];
  for (const block of blocksOf(page, ['ts', 'tsx'])) files.push(/^import /m.test(block) ? block : files.pop() + block);
  return files;
}

module.exports = { blocksOf, pages, read, root, testFilesOf };
