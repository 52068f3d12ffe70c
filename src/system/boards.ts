import fs from 'node:fs';
import path from 'node:path';
import { PosixError } from '../base/errno.js';
import { InputError } from '../base/errors.js';
import { alternatives } from '../base/format.js';
import { packagePath } from '../base/host-files.js';
import { loadBoardTree } from '../fdt/load.js';
import type { DeviceTree } from '../fdt/tree.js';

export const BUILT_IN_BOARDS = ['samv71', 'imxrt', 'pc'];

/** Trees are immutable, so every target of a built-in board shares one. */
const builtInTrees = new Map<string, DeviceTree>();

/** The file of an overlay that comes with the boards, such as `samv71q19`. */
export function builtInOverlay(name: string): string | undefined {
  const file = packagePath('fs-image', 'boot', `${name}.dtso`);
  return /^[\w-]+$/.test(name) && fs.existsSync(file) ? file : undefined;
}

function overlayFile(name: string): string {
  const file = builtInOverlay(name) ?? name;
  if (fs.existsSync(file)) return file;
  const files = fs.readdirSync(packagePath('fs-image', 'boot')).filter((other) => other.endsWith('.dtso'));
  const names = files.map((other) => path.basename(other, '.dtso')).sort();
  throw new InputError({ file }, new PosixError('ENOENT').message).withHint(
    `the built-in overlays are ${names.join(', ')}`,
  );
}

export async function loadBoard(
  board = BUILT_IN_BOARDS[0],
  overlayNames: readonly string[] = [],
): Promise<DeviceTree> {
  const overlays = overlayNames.map(overlayFile);
  if (!BUILT_IN_BOARDS.includes(board)) {
    if (fs.existsSync(board)) return loadBoardTree(board, overlays);
    throw new InputError(
      { file: board },
      `no such board; give ${alternatives([...BUILT_IN_BOARDS, 'a device tree file'])}`,
    );
  }
  const file = packagePath('fs-image', 'boot', `${board}.dts`);
  if (overlays.length > 0) return loadBoardTree(file, overlays);
  const tree = builtInTrees.get(board) ?? (await loadBoardTree(file));
  builtInTrees.set(board, tree);
  return tree;
}
