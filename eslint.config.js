import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

// A folder of src/ imports only from those before it.
const layers =
  'base clock config fdt kernel fs hardware drivers target shell app system transports console testing explore schedsim capture cli'.split(
    ' ',
  );

// Only system/ hands the shell its commands.
const forbiddenTo = (layer) => [
  ...layers.slice(layers.indexOf(layer) + 1),
  // The silicon knows no operating system.
  ...(layer === 'hardware' ? ['kernel', 'fs'] : []),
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
            message: `src/${layer} may not import from that layer; see docs/architecture.md.`,
          },
        ],
      },
    ],
  },
}));

const honestCircles = [
  // A thread, its processor and its wait queue point at each other, and each manager is part of the kernel.
  'src/kernel/**',
  // A shell runs commands, and a command is handed its shell.
  'src/shell/**',
  // A board lists its components, and a plug-in reaches the board from one.
  'src/drivers/{bsp,component}.ts',
  // A pin, its bank and the nets hand out one another.
  'src/hardware/{pins/pin,pins/nets,gpio/bank}.ts',
  // Nodes call the bus, and it calls them back.
  'src/hardware/buses/can/{node,bus,attempt}.ts',
];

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
    ignores: honestCircles,
    plugins: { virtems: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { 'virtems/no-import-circles': 'error' },
  },
);
