import { buildSync } from 'esbuild';
import { runInNewContext } from 'node:vm';

const bundle = (format) =>
  buildSync({
    entryPoints: ['src/overrides/index.ts'],
    bundle: true,
    minify: true,
    external: ['react'],
    format,
    platform: 'neutral',
    write: false,
    metafile: true,
  });

it('is under 1.5 kB, with none of the runtime', () => {
  const { outputFiles, metafile } = bundle('esm');
  expect(outputFiles[0].contents.length).toBeLessThan(1500);
  expect(Object.keys(metafile.inputs).filter((file) => !file.startsWith('src/overrides/'))).toEqual([]);
});

it('runs where process is undefined', () => {
  const module = {};
  runInNewContext(bundle('cjs').outputFiles[0].text, { module, require });
  const hook = () => {};
  expect(module.exports.testableHook(hook)).toBe(hook);
});
