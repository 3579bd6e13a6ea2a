import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

import { layers } from './scripts/lint/layers.js';

const WAYS_TO_LOAD_THE_ADDON = [
  "Literal[value='node-gyp-build']",
  'Literal[value=/\\.node$/]',
  "MemberExpression[property.name='dlopen']",
];

export default defineConfig(
  globalIgnores(['.solvers/', '.tools/', 'build/', 'coverage/', 'dist/']),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.nodeBuiltin },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' },
  },
  { files: ['**/*.cjs'], languageOptions: { globals: globals.node } },
  { files: ['{examples,test}/**/*.{ts,mts}'], extends: [typescript.configs.recommended] },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['lib/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    plugins: { muskit: { rules: { layers } } },
    rules: {
      'muskit/layers': 'error',
      // Messages and result lines are full of counts and ids.
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        {
          allowAny: false,
          allowBoolean: false,
          allowNullish: false,
          allowRegExp: false,
          allowNumber: true,
        },
      ],
    },
  },
  {
    files: ['lib/**/*.ts'],
    ignores: ['lib/native/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: WAYS_TO_LOAD_THE_ADDON.join(), message: 'Only lib/native loads the addon.' },
      ],
    },
  },
);
