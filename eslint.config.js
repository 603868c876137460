import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const message = (path) => `:matches([${path}.name='message'], [${path}.property.name='message'])`;
const READS_A_MESSAGE = [
  `CallExpression[callee.property.name=/^(includes|(starts|ends)With|indexOf|match|search|replace|split)/]${message('callee.object')}`,
  `CallExpression[callee.property.name=/^(test|exec)$/]${message('arguments.0')}`,
  `BinaryExpression[operator=/=$/][right.value=/ /]${message('left')}`,
];

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['app/**/*.{ts,tsx}', 'bench/**/*.ts'],
    ignores: ['**/*.test.ts', '**/testing/**', '**/*.as.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: READS_A_MESSAGE.join(),
          message: 'Give the problem a code in engine/problem.ts, and test that.',
        },
      ],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['app/{state,ui}/**'],
    // These only save to storage, or wait.
    ignores: ['app/state/saving/{autosave,resume}.ts', 'app/state/offline.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { property: 'subscribe', message: 'Stores change through actions: call this from the action.' },
      ],
    },
  },
  {
    files: ['app/ui/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    // The engine runs in the worker, the command line and the tests alike.
    files: ['app/engine/**'],
    ignores: ['**/*.test.ts', '**/testing/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'self', 'fetch', 'process', 'Buffer'],
    },
  },
);
