// Turns the source into the two scripts of a pack.
import fs from 'node:fs';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { root } from './program.cjs';

const ENTRY = 'src/cli/main.ts';
/** Every start needs these. All other packages are loaded when they are used. */
const BUNDLED_PACKAGES = ['commander', 'telnetlib'];

/** What a start would load at once and not use. */
const REPLACEMENTS = [
  // commander's subprograms, and telnetlib's compression.
  { importer: /node_modules.commander/, name: /^node:child_process$/, contents: '' },
  { importer: /node_modules.telnetlib/, name: /^zlib$/, contents: 'exports.constants = {};' },
  {
    importer: /system\.ts$/,
    name: /built-in-commands/,
    contents: `export const loadBuiltInCommands = () => atOnce(import('./commands/index.ts')).builtInCommands;`,
  },
];

const replacing = {
  name: 'replacing',
  setup({ onResolve, onLoad }) {
    for (const { importer, name, contents } of REPLACEMENTS) {
      onResolve({ filter: name }, (request) =>
        importer.test(request.importer)
          ? { path: request.path, namespace: 'replaced', pluginData: contents }
          : undefined,
      );
    }
    onLoad({ filter: /./, namespace: 'replaced' }, ({ pluginData }) => ({
      contents: pluginData,
      resolveDir: root,
    }));
  },
};

function externalPackages() {
  const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(
    fs.readFileSync(`${root}package.json`),
  );
  const names = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  return names.filter((name) => !BUNDLED_PACKAGES.includes(name));
}

function importAsConstants(_statement, clause = '', name) {
  const loaded = name.startsWith('./') ? `loadChunk("${name}")` : `require("${name}")`;
  const [, whole, named] = /^(?:(?:\* as )?([\w$]+),? ?)?(\{[^}]*\})?/.exec(clause);
  const patterns = [whole, named?.replaceAll(' as ', ': ')].filter(Boolean);
  return patterns.map((pattern) => `const ${pattern} = ${loaded};`).join('') || `${loaded};`;
}

/**
 * Node can cache only scripts, so each of esbuild's modules becomes a function. Its own conversion would
 * put a getter in every call from one chunk to another.
 */
const MODULE_SYNTAX = [
  [/^import (?:([^"]+) from )?"([^"]+)";$/gm, importAsConstants],
  [/^export (\{[^}]*\});$/m, (_, names) => `return ${names.replace(/(\S+) as ([\w$]+)/g, '$2: $1')};`],
  [/\batOnce\(import\(("[^"]+")\)\)/g, 'loadChunk($1)'],
  [/\bimport\("\.\//g, 'importChunk("./'],
  [/\bimport\("/g, 'importPackage("'],
];

const chunkName = (file) => `./${path.basename(file)}`;

async function joinChunks(files) {
  const rows = files.map((file) => {
    const body = MODULE_SYNTAX.reduce((text, [from, to]) => text.replace(from, to), file.text);
    return `"${chunkName(file.path)}"() { ${body} }`;
  });
  const { code } = await transform(
    `"use strict"; ({ require, importPackage, importChunk, loadChunk, programUrl }) => ({ ${rows} })`,
    { minifyWhitespace: true, lineLimit: 200 },
  );
  // Nothing but ASCII, which is the quickest to read and takes half the memory.
  return code.replace(
    /[^\0-~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A chunk, and those that it imports before it runs. */
function neededBy(entry, outputs) {
  const needed = new Set([entry]);
  for (const chunk of needed) {
    for (const { path, kind, external } of outputs[chunk].imports) {
      if (kind === 'import-statement' && !external) needed.add(path);
    }
  }
  return new Set([...needed].map(chunkName));
}

export async function bundle() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [ENTRY],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    external: externalPackages(),
    plugins: [replacing],
    platform: 'node',
    format: 'esm',
    target: 'node20',
    minifyIdentifiers: true,
    minifySyntax: true,
    legalComments: 'none',
    define: { 'import.meta.url': 'programUrl' },
    metafile: true,
    write: false,
  });
  const entry = Object.keys(metafile.outputs).find((chunk) => metafile.outputs[chunk].entryPoint === ENTRY);
  const first = neededBy(entry, metafile.outputs);
  const part = (isFirst) =>
    joinChunks(outputFiles.filter((file) => first.has(chunkName(file.path)) === isFirst));
  const sources = Object.keys(metafile.inputs).filter((input) => !/node_modules|^replaced:/.test(input));
  return {
    entry: chunkName(entry),
    parts: [await part(true), await part(false)],
    inputs: [...sources, 'package.json', 'lib/bundle.js'],
  };
}
