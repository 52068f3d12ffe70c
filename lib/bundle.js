// Turns the source into the two scripts of a pack.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { root } from './program.cjs';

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

const chunkName = (file) => `./${path.basename(file)}`;
const isPackage = (name) => !name.startsWith('./') && !isBuiltin(name);

/** A chunk, and every chunk and package that it imports before it runs. */
function neededBy(name, outputs) {
  const needed = new Set([name]);
  for (const each of needed) {
    for (const { path, kind, external } of outputs[`dist/${each.slice(2)}`]?.imports ?? []) {
      if (kind === 'import-statement') needed.add(external ? path : chunkName(path));
    }
  }
  return [...needed];
}

function importAsConstants(_statement, clause = '', name) {
  const loaded = isPackage(name)
    ? `packages["${name}"]`
    : `${isBuiltin(name) ? 'require' : 'loadChunk'}("${name}")`;
  const [, star, whole, named] = /^(?:(\* as )?([\w$]+),? ?)?(\{[^}]*\})?/.exec(clause);
  const patterns = [
    whole && isPackage(name) && !star ? `{ default: ${whole} }` : whole,
    named?.replaceAll(' as ', ': '),
  ].filter(Boolean);
  return patterns.map((pattern) => `const ${pattern} = ${loaded};`).join('') || `${loaded};`;
}

/**
 * Node can cache only scripts, so each of esbuild's modules becomes a function. Its own conversion would
 * put a getter in every call from one chunk to another.
 */
function asFunctionBody(text, outputs) {
  // Early versions of Node 20 cannot `require` an ES module, so a chunk's packages are imported ahead of it.
  const packagesOf = (name) => JSON.stringify(neededBy(name, outputs).filter(isPackage));
  return text
    .replace(/^import (?:([^"]+) from )?"([^"]+)";$/gm, importAsConstants)
    .replace(
      /^export (\{[^}]*\});$/m,
      (_, names) => `return ${names.replace(/(\S+) as ([\w$]+)/g, '$2: $1')};`,
    )
    .replace(/\batOnce\(import\(("[^"]+")\)\)/g, 'loadChunk($1)')
    .replace(/\bimport\("(\.\/[^"]+)"/g, (_, name) => `importChunk("${name}", ${packagesOf(name)}`)
    .replace(/\bimport\("/g, 'importPackage("');
}

async function joinChunks(files, outputs) {
  const rows = files.map((file) => `"${chunkName(file.path)}"() { ${asFunctionBody(file.text, outputs)} }`);
  const { code } = await transform(
    `"use strict"; ({ require, packages, importPackage, importChunk, loadChunk, programUrl }) => ({ ${rows} })`,
    { minifyWhitespace: true, lineLimit: 200 },
  );
  // Nothing but ASCII, which is the quickest to read and takes half the memory.
  return code.replace(
    /[^\0-~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export async function bundle() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['src/cli/main.ts'],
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
  const entry = './main.js';
  const first = neededBy(entry, metafile.outputs);
  const part = (isFirst) =>
    joinChunks(
      outputFiles.filter((file) => first.includes(chunkName(file.path)) === isFirst),
      metafile.outputs,
    );
  const sources = Object.keys(metafile.inputs).filter((input) => !/node_modules|^replaced:/.test(input));
  return {
    entry,
    parts: [await part(true), await part(false)],
    inputs: [...sources, 'package.json', 'lib/bundle.js'],
  };
}
