// The archives that every application is linked with.
import fs from 'node:fs';
import path from 'node:path';
import { packagePath } from '../../base/host-files.js';
import { calls } from '../api/index.js';
import { definedSymbols, readArchive, writeArchive } from './archive.js';
import { isBorrowed } from './borrowed.js';
import { cached, digestOf, type Product, stampOf } from './cache.js';
import { builderStamps, cachedLibraryObject } from './compile.js';
import { compilerFlags, isCxx, isSource } from './flags.js';
import { prototypesDigest } from './prototypes.js';
import { checked, missingTool, runTool, TARGET_FLAG, type Toolchain } from './toolchain.js';

/** Every start lists the runtime, where `path.join` would take milliseconds. */
function filesIn(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const file = folder + path.sep + entry.name;
      return entry.isDirectory() ? filesIn(file) : file;
    })
    .sort();
}

/** All that decides a build, besides the user's own arguments and the content of files. */
export function libraryKey(toolchain: Toolchain): string {
  const builder = builderStamps();
  const parts = [
    toolchain,
    stampOf(toolchain.clang),
    prototypesDigest(),
    filesIn(packagePath('runtime')),
    builder,
  ];
  return digestOf(JSON.stringify([...parts, compilerFlags(toolchain, false)]));
}

async function compilerSupport({ clang }: Toolchain): Promise<string> {
  const { output } = checked(
    await runTool(clang, [TARGET_FLAG, '--rtlib=compiler-rt', '-print-libgcc-file-name']),
  );
  const file = output.toString().trim();
  if (!fs.existsSync(file)) throw missingTool("clang's support library for WebAssembly");
  return file;
}

/** Our own C, what it borrows from wasi-libc, and the compiler's helpers. With `cxx`, our own C++ too. */
export function runtimeLibrary(toolchain: Toolchain, cxx: boolean): Promise<Product> {
  return cached([libraryKey(toolchain), cxx], '.a', async () => {
    const sources = filesIn(packagePath('runtime', 'src')).filter(
      (file) => isSource(file) && (cxx || !isCxx(file)),
    );
    const hidden = filesIn(packagePath('runtime', 'include')).filter((file) =>
      fs.existsSync(
        path.join(toolchain.includeFolder, path.relative(packagePath('runtime', 'include'), file)),
      ),
    );
    const objects = await Promise.all(
      sources.map((source) => cachedLibraryObject(toolchain, source, hidden.join())),
    );
    const own = objects.map(({ file }, index) => ({
      name: path.basename(sources[index]),
      bytes: fs.readFileSync(file),
    }));
    const ours = new Set([...calls.keys(), ...own.flatMap(({ bytes }) => definedSymbols(bytes))]);
    const archives = [path.join(toolchain.libraryFolder, 'libc.a'), await compilerSupport(toolchain)];
    const [libc, support] = archives.map((file) => readArchive(file, fs.readFileSync(file)));
    const others = [...libc.filter(({ name }) => isBorrowed(name)), ...support].filter(
      ({ bytes }) => !definedSymbols(bytes).some((name) => ours.has(name)),
    );
    return {
      bytes: writeArchive([...own, ...others]),
      inputs: [...archives, ...objects.flatMap(({ inputs }) => inputs)],
    };
  });
}

export function cxxLibraries({ libraryFolder }: Toolchain): string[] {
  return ['libc++.a', 'libc++abi.a']
    .map((name) => path.join(libraryFolder, name))
    .filter((file) => fs.existsSync(file));
}
