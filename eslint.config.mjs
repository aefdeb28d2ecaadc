import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

// A folder under src/ may import only from folders that stand before it here.
const LAYERS = [
  'client',
  'auction',
  'consensus',
  'formats',
  'records',
  'infrastructure',
  'ledger',
  'events',
  'accounts',
  'workers',
  'tasks',
  'items',
  'payouts',
  'hires',
  'rounds',
  'wording',
  'mail',
  'operations',
  'web',
  'app',
  'cli',
];

const importDirection = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: [{ name: '@nestjs/common', importNames: ['forwardRef'], message: 'Break the cycle instead.' }],
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|')})/`,
            message: `Imports run one way: ${layer} may use only the folders before it in eslint.config.mjs.`,
          },
          ...(['auction', 'consensus'].includes(layer)
            ? [{ regex: '^([^.]|(\\.\\./)+(client|auction)/)', message: 'A library stands alone.' }]
            : []),
        ],
      },
    ],
  },
}));

export default ts.config(
  {
    ignores: [
      'dist/',
      'coverage/',
      '.crewbid/',
      'src/infrastructure/database/generated/',
      'src/client/generated/',
    ],
  },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/ignore': ['/node_modules/', '/generated/'],
      // Imports name the compiled file.
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { includeTypes: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['test/**/*.ts'],
    extends: [ts.configs.recommended],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  { files: ['examples/tool/page.js'], languageOptions: { globals: globals.browser } },
  ...importDirection,
);
