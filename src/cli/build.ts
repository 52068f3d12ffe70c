import fs from 'node:fs';
import { buildApplication } from '../app/build/index.js';
import { writeHostFileAtomically } from '../base/host-files.js';
import { compilerFlagsOf, type TargetOptions } from '../system/options.js';

export interface BuildOptions extends TargetOptions {
  readonly output: string;
}

/** `virtems build`. */
export async function build(files: readonly string[], options: BuildOptions): Promise<number> {
  const { file, messages } = await buildApplication({ files, flags: compilerFlagsOf(options) });
  process.stderr.write(messages);
  writeHostFileAtomically(options.output, fs.readFileSync(file));
  return 0;
}
