import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import oneWay from './scripts/one-way-imports.mjs';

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
    plugins: { local: { rules: { 'one-way-imports': oneWay } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'local/one-way-imports': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': [
        'error',
        { selector: 'AssignmentExpression > ArrayPattern', message: 'Assign one thing a line.' },
      ],
    },
  },
);
