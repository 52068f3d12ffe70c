// Links objects and archives into a built application.
import fs from 'node:fs';
import path from 'node:path';
import { InputError, VerbatimError } from '../../base/errors.js';
import { readHostFile } from '../../base/host-files.js';
import { calls } from '../api/index.js';
import { LINK_BASE, writeBuilt } from '../built.js';
import { HOOKS_MODULE } from '../rewrite/layout.js';
import { FormatError } from '../wasm/bytes.js';
import { WasmModule } from '../wasm/module.js';
import { definedSymbols, isArchive, readArchive, writeArchive } from './archive.js';
import { type Made, store, temporaryPath } from './cache.js';
import { invokersFor } from './invokers.js';
import { cxxLibraries, runtimeLibrary } from './library.js';
import { layoutOf, SECOND_BASE } from './link-map.js';
import { BUILD_FAILURE, findProgram, missingTool, runTool, type Toolchain } from './toolchain.js';

/** An object or an archive, and what to call it in messages. Or a flag for the linker. */
export type LinkItem = { readonly file: string; readonly name: string } | { readonly flag: string };

const LINKER_FLAGS = [
  '--no-entry',
  // Each thread gets a stack of its own.
  '-zstack-size=16',
  '--error-limit=0',
  // The configuration may be in one of the user's archives.
  '--undefined=_Virtems_Configuration',
  ...['__virtems_start', '__virtems_errno_address', '__wasm_call_ctors', 'exit'].map(
    (name) => `--export=${name}`,
  ),
];

/** The start of every mangled name, or of something that only C++ needs. */
const CXX_MARK = /[\0-\x7f](?:_Z[A-Z]|__cxa_(?!atexit))/;

const MAIN = /^(main|__main_argc_argv|__main_void)$/;
const NO_MAIN =
  'the application has no configuration and no main(): define CONFIGURE_INIT and include <rtems/confdefs.h> in one file';

function findLinker({ clang }: Toolchain): string {
  const linker = findProgram('wasm-ld', [path.dirname(fs.realpathSync(clang)), path.dirname(clang)]);
  if (!linker) throw missingTool("clang's linker, wasm-ld,");
  return linker;
}

/** Checks a file of the user's, and gives the one to link in its place. */
function prepare(file: string, name: string): { file: string; isCxx: boolean } {
  const bytes = readHostFile(file);
  const isCxx = CXX_MARK.test(bytes.toString('latin1'));
  try {
    if (isArchive(bytes)) return { file: store(writeArchive(readArchive(file, bytes)), '.a'), isCxx };
    definedSymbols(bytes);
    return { file, isCxx };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw new InputError({ file: name }, `${error.message}; compile its sources with 'virtems cc'`);
  }
}

/** The linker's words, with the user's names for the files. What is missing is said once. */
function explain(messages: string, names: ReadonlyMap<string, string>): string {
  let text = messages;
  for (const [file, name] of names) text = text.replaceAll(file, name);
  const lines = text.split('\n').map((line) => {
    const [, user, symbol] = /error: (.*): undefined symbol: (.*)/.exec(line) ?? [];
    if (symbol && MAIN.test(symbol)) return NO_MAIN;
    return symbol
      ? `${user}: undefined reference to '${symbol}': it is neither in the application nor in virtems`
      : line;
  });
  return [...new Set(lines)].join('\n');
}

export async function link(toolchain: Toolchain, items: readonly LinkItem[]): Promise<Made> {
  const linker = findLinker(toolchain);
  const names = new Map<string, string>();
  let isCxx = false;
  const words = items.map((item) => {
    if ('flag' in item) return item.flag;
    const prepared = prepare(item.file, item.name);
    isCxx ||= prepared.isCxx;
    names.set(prepared.file, item.name);
    return prepared.file;
  });
  const library = await runtimeLibrary(toolchain, isCxx);
  const cxxFiles = isCxx ? cxxLibraries(toolchain) : [];
  const invokers = isCxx ? [await invokersFor(toolchain, [...names.keys(), library.file])] : [];
  const libraries = [library.file, ...invokers, ...cxxFiles];
  names.set(library.file, 'virtems');
  const imports = `--allow-undefined-file=${store([...calls.keys()].join('\n'), '.txt')}`;
  const mapFile = temporaryPath();
  const linkAt = async (
    base: number,
    ...flags: string[]
  ): Promise<{ module: WasmModule; messages: string }> => {
    const args = [
      ...LINKER_FLAGS,
      imports,
      `--global-base=${base}`,
      ...flags,
      ...words,
      ...libraries,
      '-o',
      '-',
    ];
    const { status, output, messages } = await runTool(linker, args);
    if (status !== 0) throw new VerbatimError(explain(messages, names).trimEnd(), BUILD_FAILURE);
    return { module: new WasmModule(output), messages: explain(messages, names) };
  };
  const linkTwice = (flags: string[]): Promise<{ module: WasmModule; messages: string }[]> =>
    Promise.all([
      linkAt(LINK_BASE, `-Map=${mapFile}`, ...flags),
      linkAt(SECOND_BASE, '--strip-all', ...flags),
    ]);
  try {
    const first = await linkTwice([]);
    // The linker drops a function that is only called with other parameters. Loading adapts such calls.
    const miscalled = Array.from(
      first[0].messages.matchAll(/function signature mismatch: (\S+)/g),
      ([, name]) => `--export-if-defined=${name}`,
    );
    const [{ module, messages }, moved] = miscalled.length > 0 ? await linkTwice(miscalled) : first;
    const missing = module
      .imports()
      .filter(({ module, name }) => module !== HOOKS_MODULE && !calls.has(name));
    if (missing.length > 0) {
      throw new VerbatimError(
        missing.map(({ module, name }) => `virtems has no ${module}.${name} to import`).join('\n'),
        BUILD_FAILURE,
      );
    }
    const isLibrary = (part: string): boolean =>
      part.startsWith('<') || libraries.some((file) => part.startsWith(file));
    const layout = layoutOf(module, moved.module, fs.readFileSync(mapFile, 'utf8'), isLibrary);
    return {
      bytes: writeBuilt(module.bytes, layout),
      inputs: [...library.inputs, ...cxxFiles],
      messages,
    };
  } catch (error) {
    throw error instanceof FormatError
      ? new VerbatimError(`cannot link the application: ${error.message}`, BUILD_FAILURE)
      : error;
  } finally {
    fs.rmSync(mapFile, { force: true });
  }
}
