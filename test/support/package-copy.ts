import fs from 'node:fs';
import path from 'node:path';
import { packagePath } from '../../src/base/host-files.js';

/** Makes a copy of the program that runs, with this checkout's dependencies and no bundle yet. */
export function copyPackage(folder: string): void {
  for (const name of [
    'package.json',
    'tsconfig.json',
    'bin',
    'lib',
    'src',
    'commands',
    'fs-image',
    'runtime',
  ]) {
    fs.cpSync(packagePath(name), path.join(folder, name), { recursive: true });
  }
  fs.symlinkSync(packagePath('node_modules'), path.join(folder, 'node_modules'));
}
