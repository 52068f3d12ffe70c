import { createRequire, SourceMap } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { BuildFailure } from 'esbuild';
import { addUserScript, userPositionOf } from '../base/bugs.js';
import { InputError, messageOf, type SourcePosition } from '../base/errors.js';
import { readHostText } from '../base/host-files.js';
import * as toolkit from './toolkit.js';

async function compile(file: string): Promise<{ code: string; map: SourceMap }> {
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
      sourcemap: 'external',
      sourcesContent: false,
      outfile: `${location}.js`,
      write: false,
      logLevel: 'silent',
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    return { code, map: new SourceMap(JSON.parse(map)) };
  } catch (error) {
    const { text, location: at } = (error as Partial<BuildFailure>).errors?.[0] ?? { text: messageOf(error) };
    throw new InputError(at ? { file: at.file, line: at.line, column: at.column + 1 } : { file }, text);
  }
}

/** The map counts from 0, and names files from the plug-in's folder. */
function sourcePosition(
  file: string,
  map: SourceMap,
  line: number,
  column: number,
): SourcePosition | undefined {
  const entry = map.findEntry(line - 1, column - 1);
  if (!('originalSource' in entry)) return undefined;
  return {
    file: path.join(path.dirname(file), entry.originalSource),
    line: entry.originalLine + 1,
    column: entry.originalColumn + 1,
  };
}

/**
 * Runs a TypeScript or JavaScript file and gives its default export. Its `virtems` is this running
 * program, so it needs no installed copy, and the classes that it sees are the ones that the board uses.
 */
export async function importPlugin(file: string): Promise<unknown> {
  const { code, map } = await compile(file);
  const filename = `${path.resolve(file)} (compiled)`;
  addUserScript(filename, (line, column) => sourcePosition(file, map, line, column));
  const requireBeside = createRequire(path.resolve(file));
  const module: { exports: { default?: unknown } } = { exports: {} };
  try {
    const require = (name: string): unknown => (name === 'virtems' ? toolkit : requireBeside(name));
    compileFunction(code, ['module', 'exports', 'require'], { filename })(module, module.exports, require);
  } catch (error) {
    throw new InputError(userPositionOf(error) ?? { file }, messageOf(error).split('\n')[0]);
  }
  return module.exports.default ?? module.exports;
}
