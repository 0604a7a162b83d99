// Runs the code of the README and docs/ as tests.
import { configure } from 'jooks';
import path from 'node:path';
import { transpile } from 'typescript';
import { root, testFilesOf } from '../../scripts/doc-blocks';

export function evaluate(page, source) {
  const module = { exports: {} };
  const load = (name) =>
    name === 'vitest'
      ? { afterEach, beforeEach, expect, it }
      : require(name.startsWith('.') ? path.join(root, page, '..', name) : name);
  const code = transpile(source, { module: 'commonjs', jsx: 'react-jsx', target: 'es2022' }, 'example.tsx');
  new Function('module', 'exports', 'require', 'jest', code)(module, module.exports, load, jest);
  return module.exports.default ?? module.exports;
}

export function declareExamples(page, environment) {
  testFilesOf(page).forEach((source, index) => {
    if ((/@jest-environment (\w+)/.exec(source)?.[1] ?? 'node') !== environment) return;
    describe(`example ${index + 1}`, () => {
      evaluate(page, source);
      configure({ beforeEach: undefined, afterEach: undefined });
    });
  });
}
