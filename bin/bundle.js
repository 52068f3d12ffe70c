import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { bundleFile, inputsFile, root } from './program.js';

/** Several programs may start at once, so each file appears whole or not at all. */
function replaceFile(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, content);
  fs.renameSync(`${file}.${process.pid}`, file);
}

export async function bundleProgram() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['src/cli/main.ts'],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict';const bundleUrl=require('node:url').pathToFileURL(__filename).href;" },
    metafile: true,
    write: false,
  });
  replaceFile(bundleFile, outputFiles[0].contents);
  replaceFile(inputsFile, Object.keys(metafile.inputs).join('\n'));
}
