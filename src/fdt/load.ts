import path from 'node:path';
import { InputError } from '../base/errors.js';
import { readHostFile } from '../base/host-files.js';
import { type Job, runAtOnce } from '../base/job.js';
import { limits } from '../base/limits.js';
import { decodeText, detectUtf16 } from '../base/text.js';
import { isBlob, readLongBlob } from './blob-reader.js';
import { FdtError } from './errors.js';
import { gunzipTree, isGzip } from './gzip.js';
import { linkTree } from './link.js';
import { applyOverlay, toDraft } from './overlay.js';
import { parseSource } from './source/parser.js';
import type { FileFinder, NamedFile } from './source/scanner.js';
import type { DeviceTree } from './tree.js';

/** A damaged blob should get its FDT error, not a complaint about its syntax. */
function isCompiled({ file, bytes }: NamedFile): boolean {
  if (isBlob(bytes)) return true;
  return /\.dtbo?(\.gz)?$/i.test(file) || (bytes.includes(0) && !detectUtf16(bytes) && !isSource(bytes));
}

/** Whether a file declares itself to be device tree source. */
export function isSource(bytes: Uint8Array): boolean {
  return !isBlob(bytes) && decodeText(bytes).includes('/dts-v1/');
}

/** Reads a whole tree, from a blob or from source. */
export function* readTree(input: NamedFile, findFile: FileFinder): Job<DeviceTree> {
  if (isCompiled(input)) return yield* readLongBlob(input.bytes);
  return yield* linkTree(yield* parseSource(input, 'board', findFile));
}

/** Reads an overlay, from a blob or from source, and applies it. */
export function* readOverlay(base: DeviceTree, input: NamedFile, findFile: FileFinder): Job<DeviceTree> {
  return yield* applyOverlay(
    base,
    isCompiled(input)
      ? yield* toDraft(yield* readLongBlob(input.bytes), 'overlay')
      : yield* parseSource(input, 'overlay', findFile),
  );
}

function findHostFile(name: string, from: string): NamedFile {
  const file = path.isAbsolute(name) ? name : path.join(path.dirname(from), name);
  return { file, bytes: readHostFile(file, limits.deviceTreeBytes) };
}

async function readFromHost(file: string, read: (input: NamedFile) => Job<DeviceTree>): Promise<DeviceTree> {
  const bytes = readHostFile(file, limits.deviceTreeBytes);
  try {
    return runAtOnce(read({ file, bytes: isGzip(bytes) ? await gunzipTree(bytes) : bytes }));
  } catch (error) {
    throw error instanceof FdtError ? new InputError({ file }, error.message) : error;
  }
}

/** Reads a board's tree from the host and applies its overlays in order. Any of the files may be gzipped. */
export async function loadBoardTree(file: string, overlayFiles: readonly string[] = []): Promise<DeviceTree> {
  let tree = await readFromHost(file, (input) => readTree(input, findHostFile));
  if (tree.root.children.some((node) => node.children[0]?.name === '__overlay__')) {
    throw new InputError({ file }, 'this is an overlay, not a whole tree; give it to --overlay');
  }
  for (const overlay of overlayFiles) {
    tree = await readFromHost(overlay, (input) => readOverlay(tree, input, findHostFile));
  }
  return tree;
}
