import path from 'node:path';
import { InputError } from '../../base/errors.js';
import { readHostFile } from '../../base/host-files.js';
import { cached, type Product } from './cache.js';
import { cachedObject } from './compile.js';
import { isSource } from './flags.js';
import { libraryKey } from './library.js';
import { link } from './link.js';
import { writePrototypes } from './prototypes.js';
import { findToolchain } from './toolchain.js';

export interface BuildRequest {
  /** Sources, objects and archives. */
  readonly files: readonly string[];
  /** For the compiler. */
  readonly flags: readonly string[];
}

function checkKind(file: string): void {
  readHostFile(file);
  if (isSource(file) || /\.(o|obj|a)$/.test(file)) return;
  throw new InputError(
    { file },
    'give C or C++ sources, objects and archives, or one built application alone',
  );
}

/** Builds an application, or finds that it has been built. The result's inputs are all the files that it came from. */
export async function buildApplication({ files, flags }: BuildRequest): Promise<Product> {
  files.forEach(checkKind);
  const toolchain = findToolchain();
  return cached([libraryKey(toolchain), process.cwd(), files, flags], '.wasm', async () => {
    writePrototypes();
    const asItIs = (file: string): Product => ({ file, inputs: [path.resolve(file)], messages: '' });
    const objects = await Promise.all(
      files.map((file) => (isSource(file) ? cachedObject(toolchain, file, flags) : asItIs(file))),
    );
    const linked = await link(
      toolchain,
      objects.map(({ file }, index) => ({ file, name: files[index] })),
    );
    const all = [...objects, linked];
    return {
      bytes: linked.bytes,
      inputs: all.flatMap(({ inputs }) => inputs),
      messages: all.map(({ messages }) => messages).join(''),
    };
  });
}
