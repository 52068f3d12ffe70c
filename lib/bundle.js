// Turns the source into the scripts of a pack.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { root } from './program.cjs';

/** Every start needs these. All other packages are loaded when they are used. */
const BUNDLED_PACKAGES = ['commander', 'telnetlib'];

/** The modules of a first prompt, and those of a first command. All others make a last part. */
const EARLY_PARTS = [/cli\/main/, /commands\/index|shell\/(execute|invoke)|cli\/(program|run)|commander/];

/** What a start would load at once and not use. */
const REPLACEMENTS = [
  // commander's subprograms, and telnetlib's compression.
  { importer: /node_modules.commander/, name: /^node:child_process$/, contents: '' },
  { importer: /node_modules.telnetlib/, name: /^zlib$/, contents: 'exports.constants = {};' },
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
    onLoad({ filter: /./, namespace: 'replaced' }, ({ pluginData }) => ({ contents: pluginData }));
  },
};

/** Stands in for `import defer`, which Node lacks: the module is loaded when one of the names is first read. */
const DEFERRED_IMPORT = /^import \{([^}]+)\} from ('[^']+'); \/\/ on use$/gm;

const deferring = {
  name: 'deferring',
  setup({ onLoad }) {
    const tsconfigRaw = fs.readFileSync(`${root}tsconfig.json`, 'utf8');
    onLoad({ filter: /\.ts$/ }, async (file) => {
      const define = {};
      const text = fs.readFileSync(file.path, 'utf8').replace(DEFERRED_IMPORT, (_, names, module, at) => {
        for (const name of names.match(/\w+/g)) define[name] = `deferred${at}.exports.${name}`;
        return `const deferred${at} = { get exports() { return atOnce(import(${module})); } };`;
      });
      if (Object.keys(define).length === 0) return undefined;
      return { contents: (await transform(text, { loader: 'ts', define, tsconfigRaw })).code };
    });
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

function chunksOf(entries, outputs) {
  return Object.keys(outputs)
    .filter((chunk) => entries.test(outputs[chunk].entryPoint))
    .flatMap((chunk) => neededBy(chunkName(chunk), outputs));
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
    plugins: [replacing, deferring],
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
  const { inputs, outputs } = metafile;
  const needs = EARLY_PARTS.map((entries) => chunksOf(entries, outputs));
  const earlyParts = needs.map(() => []);
  const lastPart = [];
  for (const file of outputFiles) {
    const index = needs.findIndex((chunks) => chunks.includes(chunkName(file.path)));
    (index < 0 ? lastPart : earlyParts[index]).push(file);
  }
  const sources = Object.keys(inputs).filter((input) => !/node_modules|^replaced:/.test(input));
  return {
    entry: needs[0][0],
    parts: await Promise.all([...earlyParts, lastPart].map((files) => joinChunks(files, outputs))),
    inputs: [...sources, 'package.json', 'lib/bundle.js'],
  };
}
