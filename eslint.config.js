import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

// A folder of src/ imports only from those before it.
const layers =
  'base clock config fdt kernel fs hardware drivers target shell app system transports console testing explore schedsim cli'.split(
    ' ',
  );

// Only system/ hands the shell its commands.
const forbiddenTo = (layer) => [
  ...layers.slice(layers.indexOf(layer) + 1),
  ...(layer === 'system' ? [] : ['commands']),
];

const layering = layers.slice(0, -1).map((layer) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${forbiddenTo(layer).join('|')})/`,
            message: `src/${layer} may import only from the layers below it.`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'lib/index.d.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      'no-undef': 'off',
      // Terminals and wire protocols are made of control characters.
      'no-control-regex': 'off',
      // A job that never has to wait is still a generator.
      'require-yield': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts', 'commands/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 400, skipBlankLines: true, skipComments: true }],
    },
  },
  { files: ['bin/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layering,
  {
    files: ['src/**/*.ts', 'commands/**/*.ts', 'lib/*.js'],
    // A thread, its processor and the queue it waits in all point at each other, and each manager is part of
    // the kernel that it calls. Likewise a shell runs commands, and a command is handed its shell.
    ignores: ['src/kernel/**', 'src/shell/**', 'src/hardware/**', 'src/system/**'],
    plugins: { virtems: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { 'virtems/no-import-circles': 'error' },
  },
);
