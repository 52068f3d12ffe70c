// Loads the command-line program from a bundle, which starts several times faster than its source.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
export const bundleFile = path.join(root, 'dist', 'cli.cjs');
export const inputsFile = path.join(root, 'dist', 'cli.inputs');

/** A bundle is current while no file that went into it has changed. */
function isCurrent() {
  try {
    const builtMs = fs.statSync(inputsFile).mtimeMs;
    const inputs = fs.readFileSync(inputsFile, 'utf8').split('\n');
    return inputs.every((input) => fs.statSync(`${root}/${input}`).ctimeMs <= builtMs);
  } catch {
    return false;
  }
}

export async function loadProgram() {
  if (!isCurrent()) await (await import('./bundle.js')).bundleProgram();
  return createRequire(import.meta.url)(bundleFile);
}
