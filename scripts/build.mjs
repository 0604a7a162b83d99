// Jest loads a package anew for each test file, so the source's many files ship as a few bundles.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');

const ENTRIES = {
  index: 'index',
  'testing-library': 'drop-ins/testing-library/index',
  'testing-library-pure': 'drop-ins/testing-library/pure',
  'testing-library-async': 'drop-ins/testing-library/async',
  'testing-library-async-pure': 'drop-ins/testing-library/async-pure',
  'react-hooks': 'drop-ins/react-hooks/index',
  // The same code again, because importing each of these registers cleanup in the scope that imports it.
  'react-hooks-dom': 'drop-ins/react-hooks/index',
  'react-hooks-native': 'drop-ins/react-hooks/index',
  'react-hooks-pure': 'drop-ins/react-hooks/pure',
  'react-hooks-server': 'drop-ins/react-hooks/server',
  'react-hooks-server-pure': 'drop-ins/react-hooks/server-pure',
  proxy: 'drop-ins/proxy/index',
  explore: 'explore/index',
  scan: 'world/index',
  overrides: 'overrides/index',
};
// What an entry point takes from these, it takes from that part of the core bundle. They hold state, so each must exist once.
const IN_BUNDLE = {
  core: '',
  jooks: '.jooks',
  'drop-ins/testing-library/shared': '.testingLibrary',
  'drop-ins/react-hooks/shared': '.reactHooks',
};

const sourceOf = (file) => path.join(root, 'src', `${file}.ts`);

const linkToBundle = {
  name: 'link-to-bundle',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ resolveDir, path: request }) => {
      if (/^\.\/core(-bundle)?\.js$/.test(request)) return { external: true };
      const file = Object.keys(IN_BUNDLE).find(
        (each) => path.join(root, 'src', each) === path.join(resolveDir, request),
      );
      return file && { path: file, namespace: 'bundle' };
    });
    bundler.onLoad({ filter: /./, namespace: 'bundle' }, ({ path: file }) => ({
      contents: `module.exports = require('./core.js')${IN_BUNDLE[file]};`,
    }));
  },
};

const common = { absWorkingDir: root, bundle: true, packages: 'external', platform: 'node', target: 'es2022' };

rmSync(dist, { recursive: true, force: true });
async function commonJs(entries, plugins) {
  const { outputFiles } = await build({
    ...common,
    write: false,
    entryPoints: Object.entries(entries).map(([out, file]) => ({ out, in: sourceOf(file) })),
    outdir: dist,
    format: 'cjs',
    charset: 'ascii',
    // esbuild exports through getters, which the hot path would pay for, and which a spy cannot replace.
    footer: { js: 'module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });' },
    plugins,
  });
  mkdirSync(dist, { recursive: true });
  // For each file that imports core, esbuild would copy all its exports into getters. They are plain values already.
  for (const { path: file, text } of outputFiles)
    writeFileSync(file, text.replace(/__toESM\((require_(?:core|jooks|shared\d*)\(\))\)/g, '$1'));
}
await commonJs({ 'core-bundle': '../scripts/bundle/contents' }, []);
await commonJs(
  { ...ENTRIES, core: '../scripts/bundle/loader', 'scan-trial': 'scan/trial', 'diff-trial': 'diff/trial' },
  [linkToBundle],
);
// The command, and its parts that run in other processes.
const PARTS = ['sweeper', 'jest-sequencer', 'jest-processor'].map((name) => [name, `project/${name}`]);
await commonJs({ cli: 'cli/index', ...Object.fromEntries(PARTS) }, []);
const reporter = { ...common, entryPoints: [sourceOf('project/vitest-reporter')], format: 'esm' };
const requiring = `import { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);`;
await build({ ...reporter, banner: { js: requiring }, outfile: path.join(dist, 'vitest-reporter.mjs') });
// Application code imports this entry, so it is a real ES module that bundlers can shake.
const overrides = { ...common, entryPoints: [sourceOf(ENTRIES.overrides)], format: 'esm' };
await build({ ...overrides, outfile: path.join(dist, 'overrides.mjs') });

const tsc = [require.resolve('typescript/bin/tsc'), '--project', 'scripts/bundle/declarations.json'];
execFileSync(process.execPath, tsc, { cwd: root, stdio: 'inherit' });

for (const [name, file] of Object.entries(ENTRIES)) {
  const write = (extension, text) => writeFileSync(path.join(dist, `${name}.${extension}`), text);
  const names = Object.keys(require(path.join(dist, `${name}.js`)));
  const defaultFrom = (source) => (names.includes('default') ? `export { init as default } from '${source}';\n` : '');
  const types = `export * from './types/${file}.js';\n${defaultFrom(`./types/${file}.js`)}`;
  write('d.ts', types);
  write('d.mts', types);
  // The ES module only forwards, so `import` and `require` share one state.
  const named = names.filter((each) => each !== 'default').join(', ');
  if (name !== 'overrides') write('mjs', `export { ${named} } from './${name}.js';\n${defaultFrom(`./${name}.js`)}`);
}

// Jest 27 and older bundlers do not read `exports`, so each entry point is also a folder that leads to its file.
for (const [subpath, { require: main }] of Object.entries(require('../package.json').exports)) {
  if (subpath === '.' || !main) continue;
  const folder = path.join(root, subpath);
  const target = path.posix.relative(subpath, main);
  mkdirSync(folder, { recursive: true });
  const manifest = { main: target, types: target.replace(/js$/, 'd.ts') };
  writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
