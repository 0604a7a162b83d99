import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Imports point one way: each folder of src/ may use only those before it. Types are exempt.
const LAYERS = ['env', 'react', 'diagnostics', 'runtime', 'hooks', 'time'];
const DRIVERS = ['core', 'options', 'index', 'init', 'instance', 'jooks', 'drop-ins', 'overrides'];

const forbid = (files, names, message) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^(\\.\\.?/)+(${names.join('|')})(/|$)`, allowTypeImports: true, message }] },
    ],
  },
});

export default typescript.config(
  { ignores: ['dist', 'coverage', '**/.work'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_$', ignoreRestSiblings: true },
      ],
      // React is loaded through Jest's registry, and fast-equals only when needed.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...LAYERS.map((layer, index) =>
    forbid([`src/${layer}/**`], [...LAYERS.slice(index + 1), ...DRIVERS], 'Imports point one way.'),
  ),
  forbid(['src/{index,init,instance,jooks}.ts', 'src/drop-ins/**'], [...LAYERS, 'options'], 'Import it from core.'),
  forbid(['src/overrides/**'], [...LAYERS, ...DRIVERS], 'Application code loads this entry.'),
);
