import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { BuildFailure } from 'esbuild';
import { InputError, messageOf } from '../base/errors.js';
import { readHostText } from '../base/host-files.js';
import * as toolkit from './toolkit.js';

async function compile(file: string): Promise<string> {
  const { build } = await import('esbuild');
  const contents = readHostText(file);
  const location = path.resolve(file);
  try {
    const { outputFiles } = await build({
      stdin: { contents, sourcefile: path.basename(file), resolveDir: path.dirname(location), loader: 'ts' },
      define: { 'import.meta.url': JSON.stringify(pathToFileURL(location).href) },
      bundle: true,
      packages: 'external',
      platform: 'node',
      format: 'cjs',
      target: 'node20',
      tsconfigRaw: {},
      write: false,
      logLevel: 'silent',
    });
    return outputFiles[0].text;
  } catch (error) {
    const { text, location: at } = (error as Partial<BuildFailure>).errors?.[0] ?? { text: messageOf(error) };
    throw new InputError(at ? { file: at.file, line: at.line, column: at.column + 1 } : { file }, text);
  }
}

/**
 * Runs a TypeScript or JavaScript file and gives its default export. Its `virtems` is this running
 * program, so it needs no installed copy, and the classes that it sees are the ones that the board uses.
 */
export async function importPlugin(file: string): Promise<unknown> {
  const code = await compile(file);
  const requireBeside = createRequire(path.resolve(file));
  const module: { exports: { default?: unknown } } = { exports: {} };
  try {
    const require = (name: string): unknown => (name === 'virtems' ? toolkit : requireBeside(name));
    compileFunction(code, ['module', 'exports', 'require'], { filename: file })(
      module,
      module.exports,
      require,
    );
  } catch (error) {
    throw new InputError({ file }, messageOf(error).split('\n')[0]);
  }
  return module.exports.default ?? module.exports;
}
