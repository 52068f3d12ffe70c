// Makes what program.js runs.
import fs from 'node:fs';
import path from 'node:path';
import { bundleFile, codeFile, evaluate, inputsFile, root } from './program.js';

/** Every start needs these. All other packages are loaded when they are used. */
const BUNDLED_PACKAGES = ['commander', 'telnetlib'];

/** commander loads this at once, which is slow, for running subprograms, which virtems has none of. */
const withoutSubprograms = {
  name: 'without-subprograms',
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: 'unused' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/** Several programs may start at once, so a file appears whole or not at all. A read-only folder only costs time. */
function tryToSave(file, content) {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.${process.pid}`, content);
    fs.renameSync(`${file}.${process.pid}`, file);
    return true;
  } catch {
    return false;
  }
}

function externalPackages() {
  const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(
    fs.readFileSync(`${root}package.json`),
  );
  const names = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  return names.filter((name) => !BUNDLED_PACKAGES.includes(name));
}

/** V8 saves only the functions that have run, so the program rehearses its start first. */
export async function saveCode(script, program) {
  await program.rehearse();
  tryToSave(codeFile, script.createCachedData());
}

export async function rebuildProgram() {
  const { build } = await import('esbuild');
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['src/cli/main.ts'],
    bundle: true,
    external: externalPackages(),
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    minify: true,
 plugins: [withoutSubprograms],
    lineLimit: 200,
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "(function (module, require, importModule, bundleUrl) { 'use strict';" },
    footer: { js: '})' },
    metafile: true,
    write: false,
  });
  // Nothing but ASCII, which is the quickest to read and takes half the memory.
  const source = outputFiles[0].text
    .replace(/\bimport\("/g, 'importModule("')
    .replace(/[^\0-~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const { script, program } = evaluate(source);
  // V8 checks its code against nothing but the source's length, so the old code must go first.
  if (tryToSave(codeFile, '') && tryToSave(bundleFile, source)) {
    await saveCode(script, program);
    tryToSave(
      inputsFile,
      Object.keys(metafile.inputs)
        .filter((input) => !/node_modules|^unused:/.test(input))
        .join('\n'),
    );
  }
  return program;
}
